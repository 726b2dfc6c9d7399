CREATE TABLE "_prisma_archive_tables" ("archive_table" varchar(191) NOT NULL, "format" int(11), "source_engine" text, "source_table" text, PRIMARY KEY ("archive_table")) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
INSERT INTO _prisma_archive_tables VALUES
  ('comments', 1, 'mysql', 'comments'),
  ('posts', 1, 'mysql', 'posts');
CREATE TABLE "_prisma_archive_pending" ("batch" bigint(20) NOT NULL, "part" int(11) NOT NULL, "entry" longtext, PRIMARY KEY ("batch","part")) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
INSERT INTO _prisma_archive_pending VALUES
  (1885044746178841842, 0, '{"format":1,"action":"move","witness":"receipt","origin":"another server","table":{"namespace":"SOURCE_DATABASE","name":"posts"},"archive":"posts","span":{"from":"3","to":"3"}}'),
  (1885044746178841842, 1, '{"format":1,"action":"move","witness":"receipt","origin":"another server","table":{"namespace":"SOURCE_DATABASE","name":"comments"},"archive":"comments","span":{"from":"13","to":"13"}}');
CREATE TABLE "posts" ("id" int(11) NOT NULL, "title" varchar(30) CHARACTER SET utf8mb4 COLLATE utf8mb4_unicode_ci, "price" decimal(10,2), "data" blob, "deleted_at" datetime(3), "_archived_at" datetime(3), "_archive_batch" bigint(20) NOT NULL, "_archive_dependent" tinyint(1), PRIMARY KEY ("id","_archive_batch")) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
INSERT INTO posts VALUES
  (1, 'it\'s é', '12.50', x'00FF', '2020-01-01 00:00:00.000', '2026-12-19 22:19:17.875', 1885044744258403711, 0),
  (2, '7', NULL, NULL, '2020-01-01 00:00:00.000', '2026-12-19 22:19:17.875', 1885044744258403711, 0),
  (3, 'pending', '0.25', NULL, '2020-01-01 00:00:00.000', '2026-12-19 22:19:19.707', 1885044746178841842, 0);
CREATE TABLE "comments" ("id" int(11) NOT NULL, "post_id" int(11), "_archived_at" datetime(3), "_archive_batch" bigint(20) NOT NULL, "_archive_dependent" tinyint(1), PRIMARY KEY ("id","_archive_batch"), KEY "_archive_e7f4758ba86e8b22" ("post_id")) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
INSERT INTO comments VALUES
  (11, 1, '2026-12-19 22:19:17.875', 1885044744258403711, 1),
  (12, 2, '2026-12-19 22:19:17.875', 1885044744258403711, 1),
  (13, 3, '2026-12-19 22:19:19.707', 1885044746178841842, 1);
