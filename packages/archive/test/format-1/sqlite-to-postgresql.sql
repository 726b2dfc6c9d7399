CREATE TABLE _prisma_archive_tables (archive_table text, format integer, source_engine text, source_table text, PRIMARY KEY (archive_table));
INSERT INTO _prisma_archive_tables VALUES
  ('comments', '1', 'sqlite', 'comments'),
  ('posts', '1', 'sqlite', 'posts');
CREATE TABLE _prisma_archive_pending (batch bigint, part integer, entry text, PRIMARY KEY (batch, part));
INSERT INTO _prisma_archive_pending VALUES
  ('1885044742001063647', '0', '{"format":1,"action":"move","witness":"receipt","origin":"another server","table":{"namespace":"main","name":"posts"},"archive":"posts","span":{"from":"3","to":"3"}}'),
  ('1885044742001063647', '1', '{"format":1,"action":"move","witness":"receipt","origin":"another server","table":{"namespace":"main","name":"comments"},"archive":"comments","span":{"from":"13","to":"13"}}');
CREATE TABLE posts (id bigint, title text, price numeric, data bytea, deleted_at text, _archived_at timestamp(3) with time zone, _archive_batch bigint, _archive_dependent boolean, PRIMARY KEY (id, _archive_batch));
INSERT INTO posts VALUES
  ('1', 'it''s é', '12.5', E'\\x00ff', '2020-01-01 00:00:00', '2026-12-19 22:19:14.475+00', '1885044740693371964', 'false'),
  ('2', '7', NULL, NULL, '1577836800000', '2026-12-19 22:19:14.475+00', '1885044740693371964', 'false'),
  ('3', 'pending', '0.25', NULL, '2020-01-01 00:00:00', '2026-12-19 22:19:15.723+00', '1885044742001063647', 'false');
CREATE TABLE comments (id bigint, post_id bigint, _archived_at timestamp(3) with time zone, _archive_batch bigint, _archive_dependent boolean, PRIMARY KEY (id, _archive_batch));
CREATE INDEX _archive_7da95f0cede4346c ON public.comments USING btree (post_id);
INSERT INTO comments VALUES
  ('11', '1', '2026-12-19 22:19:14.475+00', '1885044740693371964', 'true'),
  ('12', '2', '2026-12-19 22:19:14.475+00', '1885044740693371964', 'true'),
  ('13', '3', '2026-12-19 22:19:15.723+00', '1885044742001063647', 'true');
