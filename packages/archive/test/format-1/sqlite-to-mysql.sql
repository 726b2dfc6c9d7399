CREATE TABLE "_prisma_archive_tables" ("archive_table" varchar(191) NOT NULL, "format" int(11), "source_engine" text, "source_table" text, PRIMARY KEY ("archive_table")) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
INSERT INTO _prisma_archive_tables VALUES
  ('comments', 1, 'sqlite', 'comments'),
  ('posts', 1, 'sqlite', 'posts');
CREATE TABLE "_prisma_archive_pending" ("batch" bigint(20) NOT NULL, "part" int(11) NOT NULL, "entry" longtext, PRIMARY KEY ("batch","part")) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
INSERT INTO _prisma_archive_pending VALUES
  (1885044740551359871, 0, '{"format":1,"action":"move","witness":"receipt","origin":"another server","table":{"namespace":"main","name":"posts"},"archive":"posts","span":{"from":"3","to":"3"}}'),
  (1885044740551359871, 1, '{"format":1,"action":"move","witness":"receipt","origin":"another server","table":{"namespace":"main","name":"comments"},"archive":"comments","span":{"from":"13","to":"13"}}');
CREATE TABLE "posts" ("id" bigint(20) NOT NULL, "title" longtext, "price" decimal(65,30), "data" longblob, "deleted_at" varchar(255), "_archived_at" datetime(3), "_archive_batch" bigint(20) NOT NULL, "_archive_dependent" tinyint(1), PRIMARY KEY ("id","_archive_batch")) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
INSERT INTO posts VALUES
  (1, 'it\'s é', '12.500000000000000000000000000000', x'00FF', '2020-01-01 00:00:00', '2026-12-19 22:19:12.605', 1885044738732400637, 0),
  (2, '7', NULL, NULL, '1577836800000', '2026-12-19 22:19:12.605', 1885044738732400637, 0),
  (3, 'pending', '0.250000000000000000000000000000', NULL, '2020-01-01 00:00:00', '2026-12-19 22:19:14.340', 1885044740551359871, 0);
CREATE TABLE "comments" ("id" bigint(20) NOT NULL, "post_id" bigint(20), "_archived_at" datetime(3), "_archive_batch" bigint(20) NOT NULL, "_archive_dependent" tinyint(1), PRIMARY KEY ("id","_archive_batch"), KEY "_archive_e7f4758ba86e8b22" ("post_id")) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
INSERT INTO comments VALUES
  (11, 1, '2026-12-19 22:19:12.605', 1885044738732400637, 1),
  (12, 2, '2026-12-19 22:19:12.605', 1885044738732400637, 1),
  (13, 3, '2026-12-19 22:19:14.340', 1885044740551359871, 1);
