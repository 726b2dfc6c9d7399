CREATE TABLE "_prisma_archive_tables" (archive_table text PRIMARY KEY, format integer, source_engine text, source_table text);
INSERT INTO _prisma_archive_tables VALUES
  ('comments', 1, 'mysql', 'comments'),
  ('posts', 1, 'mysql', 'posts');
CREATE TABLE "_prisma_archive_pending" (batch bigint, part integer, entry text, PRIMARY KEY (batch, part));
INSERT INTO _prisma_archive_pending VALUES
  (1885044744101693822, 0, '{"format":1,"action":"move","witness":"receipt","origin":"another server","table":{"namespace":"SOURCE_DATABASE","name":"posts"},"archive":"posts","span":{"from":"3","to":"3"}}'),
  (1885044744101693822, 1, '{"format":1,"action":"move","witness":"receipt","origin":"another server","table":{"namespace":"SOURCE_DATABASE","name":"comments"},"archive":"comments","span":{"from":"13","to":"13"}}');
CREATE TABLE "posts" ("id" INTEGER, "title" VARCHAR(30), "price" TEXT_DECIMAL(10,2), "data" BLOB, "deleted_at" DATETIME(3), "_archived_at" DATETIME, "_archive_batch" INTEGER, "_archive_dependent" BOOLEAN, PRIMARY KEY ("id", "_archive_batch"));
INSERT INTO posts VALUES
  (1, 'it''s é', '12.50', X'00FF', '2020-01-01 00:00:00', '2026-12-19 22:19:15.821', 1885044742104410722, 0),
  (2, '7', NULL, NULL, '2020-01-01 00:00:00', '2026-12-19 22:19:15.821', 1885044742104410722, 0),
  (3, 'pending', '0.25', NULL, '2020-01-01 00:00:00', '2026-12-19 22:19:17.726', 1885044744101693822, 0);
CREATE TABLE "comments" ("id" INTEGER, "post_id" INTEGER, "_archived_at" DATETIME, "_archive_batch" INTEGER, "_archive_dependent" BOOLEAN, PRIMARY KEY ("id", "_archive_batch"));
CREATE INDEX _archive_7da95f0cede4346c ON "comments" ("post_id");
INSERT INTO comments VALUES
  (11, 1, '2026-12-19 22:19:15.821', 1885044742104410722, 1),
  (12, 2, '2026-12-19 22:19:15.821', 1885044742104410722, 1),
  (13, 3, '2026-12-19 22:19:17.726', 1885044744101693822, 1);
