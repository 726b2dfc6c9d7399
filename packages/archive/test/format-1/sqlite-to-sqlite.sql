CREATE TABLE "_prisma_archive_tables" (archive_table text PRIMARY KEY, format integer, source_engine text, source_table text);
INSERT INTO _prisma_archive_tables VALUES
  ('comments', 1, 'sqlite', 'comments'),
  ('posts', 1, 'sqlite', 'posts');
CREATE TABLE "_prisma_archive_pending" (batch bigint, part integer, entry text, PRIMARY KEY (batch, part));
INSERT INTO _prisma_archive_pending VALUES
  (1885044738635916454, 0, '{"format":1,"action":"move","witness":"receipt","origin":"another server","table":{"namespace":"main","name":"posts"},"archive":"posts","span":{"from":"3","to":"3"}}'),
  (1885044738635916454, 1, '{"format":1,"action":"move","witness":"receipt","origin":"another server","table":{"namespace":"main","name":"comments"},"archive":"comments","span":{"from":"13","to":"13"}}');
CREATE TABLE "posts" ("id" INTEGER, "title" VARCHAR(30), "price" DECIMAL(10,2), "data" BLOB, "deleted_at" DATETIME, "_archived_at" DATETIME, "_archive_batch" INTEGER, "_archive_dependent" BOOLEAN, PRIMARY KEY ("id", "_archive_batch"));
INSERT INTO posts VALUES
  (1, 'it''s é', 12.5, X'00FF', '2020-01-01 00:00:00', '2026-12-19 22:19:11.388', 1885044737455643128, 0),
  (2, '7', NULL, NULL, 1577836800000, '2026-12-19 22:19:11.388', 1885044737455643128, 0),
  (3, 'pending', 0.25, NULL, '2020-01-01 00:00:00', '2026-12-19 22:19:12.513', 1885044738635916454, 0);
CREATE TABLE "comments" ("id" INTEGER, "post_id" INTEGER, "_archived_at" DATETIME, "_archive_batch" INTEGER, "_archive_dependent" BOOLEAN, PRIMARY KEY ("id", "_archive_batch"));
CREATE INDEX _archive_7da95f0cede4346c ON "comments" ("post_id");
INSERT INTO comments VALUES
  (11, 1, '2026-12-19 22:19:11.388', 1885044737455643128, 1),
  (12, 2, '2026-12-19 22:19:11.388', 1885044737455643128, 1),
  (13, 3, '2026-12-19 22:19:12.513', 1885044738635916454, 1);
