-- Written from schema.prisma by `pnpm sql`.

CREATE TABLE `WorkModel` (
  `id` VARCHAR(191) NOT NULL,
  `name` VARCHAR(191) NOT NULL,
  `monday` INTEGER NOT NULL DEFAULT 0,
  `tuesday` INTEGER NOT NULL DEFAULT 0,
  `wednesday` INTEGER NOT NULL DEFAULT 0,
  `thursday` INTEGER NOT NULL DEFAULT 0,
  `friday` INTEGER NOT NULL DEFAULT 0,
  `saturday` INTEGER NOT NULL DEFAULT 0,
  `sunday` INTEGER NOT NULL DEFAULT 0,
  `vacationDays` INTEGER NOT NULL,
  `createdAt` DATETIME(3) NOT NULL DEFAULT CURRENT_TIMESTAMP(3),
  `updatedAt` DATETIME(3) NOT NULL DEFAULT CURRENT_TIMESTAMP(3),
  `createdBy` VARCHAR(191),
  `updatedBy` VARCHAR(191),
  `deletedAt` DATETIME(3),
  PRIMARY KEY (`id`),
  INDEX `WorkModel_deletedAt_idx` (`deletedAt`)
) DEFAULT CHARACTER SET utf8mb4 COLLATE utf8mb4_unicode_ci;

CREATE TABLE `Holiday` (
  `id` VARCHAR(191) NOT NULL,
  `day` DATETIME(3) NOT NULL,
  `name` VARCHAR(191) NOT NULL,
  `createdAt` DATETIME(3) NOT NULL DEFAULT CURRENT_TIMESTAMP(3),
  `updatedAt` DATETIME(3) NOT NULL DEFAULT CURRENT_TIMESTAMP(3),
  `createdBy` VARCHAR(191),
  `updatedBy` VARCHAR(191),
  `deletedAt` DATETIME(3),
  PRIMARY KEY (`id`),
  UNIQUE INDEX `Holiday_day_key` (`day`),
  INDEX `Holiday_deletedAt_idx` (`deletedAt`)
) DEFAULT CHARACTER SET utf8mb4 COLLATE utf8mb4_unicode_ci;

CREATE TABLE `User` (
  `id` VARCHAR(191) NOT NULL,
  `name` VARCHAR(191) NOT NULL,
  `email` VARCHAR(191) NOT NULL,
  `lastSeenAt` DATETIME(3),
  `workModelId` VARCHAR(191),
  `createdAt` DATETIME(3) NOT NULL DEFAULT CURRENT_TIMESTAMP(3),
  `updatedAt` DATETIME(3) NOT NULL DEFAULT CURRENT_TIMESTAMP(3),
  `createdBy` VARCHAR(191),
  `updatedBy` VARCHAR(191),
  `deletedAt` DATETIME(3),
  PRIMARY KEY (`id`),
  UNIQUE INDEX `User_email_key` (`email`),
  INDEX `User_workModelId_idx` (`workModelId`),
  INDEX `User_deletedAt_idx` (`deletedAt`)
) DEFAULT CHARACTER SET utf8mb4 COLLATE utf8mb4_unicode_ci;

CREATE TABLE `Team` (
  `id` VARCHAR(191) NOT NULL,
  `name` VARCHAR(191) NOT NULL,
  `createdAt` DATETIME(3) NOT NULL DEFAULT CURRENT_TIMESTAMP(3),
  `updatedAt` DATETIME(3) NOT NULL DEFAULT CURRENT_TIMESTAMP(3),
  `createdBy` VARCHAR(191),
  `updatedBy` VARCHAR(191),
  `deletedAt` DATETIME(3),
  PRIMARY KEY (`id`),
  INDEX `Team_deletedAt_idx` (`deletedAt`)
) DEFAULT CHARACTER SET utf8mb4 COLLATE utf8mb4_unicode_ci;

CREATE TABLE `Membership` (
  `teamId` VARCHAR(191) NOT NULL,
  `userId` VARCHAR(191) NOT NULL,
  `isLead` BOOLEAN NOT NULL DEFAULT false,
  `createdAt` DATETIME(3) NOT NULL DEFAULT CURRENT_TIMESTAMP(3),
  `updatedAt` DATETIME(3) NOT NULL DEFAULT CURRENT_TIMESTAMP(3),
  `createdBy` VARCHAR(191),
  `updatedBy` VARCHAR(191),
  PRIMARY KEY (`teamId`, `userId`),
  INDEX `Membership_userId_idx` (`userId`)
) DEFAULT CHARACTER SET utf8mb4 COLLATE utf8mb4_unicode_ci;

CREATE TABLE `Client` (
  `id` VARCHAR(191) NOT NULL,
  `crmId` VARCHAR(191),
  `name` VARCHAR(191) NOT NULL,
  `email` VARCHAR(191),
  `city` VARCHAR(191),
  `priorities` JSON,
  `version` INTEGER NOT NULL DEFAULT 1,
  `createdAt` DATETIME(3) NOT NULL DEFAULT CURRENT_TIMESTAMP(3),
  `updatedAt` DATETIME(3) NOT NULL DEFAULT CURRENT_TIMESTAMP(3),
  `createdBy` VARCHAR(191),
  `updatedBy` VARCHAR(191),
  `deletedAt` DATETIME(3),
  `deletedBy` VARCHAR(191),
  `deletedReason` VARCHAR(191),
  PRIMARY KEY (`id`),
  UNIQUE INDEX `Client_crmId_key` (`crmId`),
  INDEX `Client_deletedAt_idx` (`deletedAt`)
) DEFAULT CHARACTER SET utf8mb4 COLLATE utf8mb4_unicode_ci;

CREATE TABLE `Project` (
  `id` VARCHAR(191) NOT NULL,
  `name` VARCHAR(191) NOT NULL,
  `status` ENUM('ACTIVE', 'ON_HOLD', 'FINISHED', 'REMOVED') NOT NULL DEFAULT 'ACTIVE',
  `statusBefore` ENUM('ACTIVE', 'ON_HOLD', 'FINISHED', 'REMOVED'),
  `rate` DECIMAL(10,2) NOT NULL DEFAULT 0,
  `inheritsRate` BOOLEAN NOT NULL DEFAULT false,
  `clientId` VARCHAR(191),
  `parentId` VARCHAR(191),
  `createdAt` DATETIME(3) NOT NULL DEFAULT CURRENT_TIMESTAMP(3),
  `updatedAt` DATETIME(3) NOT NULL DEFAULT CURRENT_TIMESTAMP(3),
  `createdBy` VARCHAR(191),
  `updatedBy` VARCHAR(191),
  `deletedAt` DATETIME(3),
  `deletedBy` VARCHAR(191),
  `deletedReason` VARCHAR(191),
  PRIMARY KEY (`id`),
  INDEX `Project_clientId_idx` (`clientId`),
  INDEX `Project_parentId_idx` (`parentId`),
  INDEX `Project_deletedAt_idx` (`deletedAt`)
) DEFAULT CHARACTER SET utf8mb4 COLLATE utf8mb4_unicode_ci;

CREATE TABLE `Task` (
  `id` VARCHAR(191) NOT NULL,
  `name` VARCHAR(191) NOT NULL,
  `state` VARCHAR(191) NOT NULL DEFAULT 'open',
  `urgency` INTEGER NOT NULL DEFAULT 2,
  `startedAt` DATETIME(3),
  `projectId` VARCHAR(191) NOT NULL,
  `createdAt` DATETIME(3) NOT NULL DEFAULT CURRENT_TIMESTAMP(3),
  `updatedAt` DATETIME(3) NOT NULL DEFAULT CURRENT_TIMESTAMP(3),
  `createdBy` VARCHAR(191),
  `updatedBy` VARCHAR(191),
  `deletedAt` DATETIME(3),
  `deletedBy` VARCHAR(191),
  `deletedReason` VARCHAR(191),
  PRIMARY KEY (`id`),
  INDEX `Task_projectId_idx` (`projectId`),
  INDEX `Task_deletedAt_idx` (`deletedAt`)
) DEFAULT CHARACTER SET utf8mb4 COLLATE utf8mb4_unicode_ci;

CREATE TABLE `Activity` (
  `id` VARCHAR(191) NOT NULL,
  `kind` ENUM('WORK', 'VACATION', 'SICK') NOT NULL DEFAULT 'WORK',
  `day` DATETIME(3) NOT NULL,
  `minutes` INTEGER NOT NULL,
  `note` VARCHAR(500) NOT NULL,
  `lockedAt` DATETIME(3),
  `version` INTEGER NOT NULL DEFAULT 1,
  `taskId` VARCHAR(191),
  `timesheetId` VARCHAR(191) NOT NULL,
  `createdAt` DATETIME(3) NOT NULL DEFAULT CURRENT_TIMESTAMP(3),
  `updatedAt` DATETIME(3) NOT NULL DEFAULT CURRENT_TIMESTAMP(3),
  `createdBy` VARCHAR(191),
  `updatedBy` VARCHAR(191),
  `deletedAt` DATETIME(3),
  `deletedBy` VARCHAR(191),
  `deletedReason` VARCHAR(191),
  PRIMARY KEY (`id`),
  INDEX `Activity_taskId_idx` (`taskId`),
  INDEX `Activity_timesheetId_idx` (`timesheetId`),
  INDEX `Activity_deletedAt_idx` (`deletedAt`)
) DEFAULT CHARACTER SET utf8mb4 COLLATE utf8mb4_unicode_ci;

CREATE TABLE `Tag` (
  `id` VARCHAR(191) NOT NULL,
  `name` VARCHAR(191) NOT NULL,
  `createdAt` DATETIME(3) NOT NULL DEFAULT CURRENT_TIMESTAMP(3),
  `updatedAt` DATETIME(3) NOT NULL DEFAULT CURRENT_TIMESTAMP(3),
  `createdBy` VARCHAR(191),
  `updatedBy` VARCHAR(191),
  `deletedAt` DATETIME(3),
  PRIMARY KEY (`id`),
  UNIQUE INDEX `Tag_name_key` (`name`),
  INDEX `Tag_deletedAt_idx` (`deletedAt`)
) DEFAULT CHARACTER SET utf8mb4 COLLATE utf8mb4_unicode_ci;

CREATE TABLE `Timesheet` (
  `id` VARCHAR(191) NOT NULL,
  `week` DATETIME(3) NOT NULL,
  `status` ENUM('DRAFT', 'SUBMITTED', 'VERIFIED') NOT NULL DEFAULT 'DRAFT',
  `submittedAt` DATETIME(3),
  `verifiedAt` DATETIME(3),
  `version` INTEGER NOT NULL DEFAULT 1,
  `target` INTEGER,
  `overtime` INTEGER,
  `overtimeBalance` INTEGER,
  `vacationTaken` DOUBLE,
  `vacationLeft` DOUBLE,
  `userId` VARCHAR(191) NOT NULL,
  `createdAt` DATETIME(3) NOT NULL DEFAULT CURRENT_TIMESTAMP(3),
  `updatedAt` DATETIME(3) NOT NULL DEFAULT CURRENT_TIMESTAMP(3),
  `createdBy` VARCHAR(191),
  `updatedById` VARCHAR(191),
  `deletedAt` DATETIME(3),
  PRIMARY KEY (`id`),
  UNIQUE INDEX `Timesheet_userId_week_key` (`userId`, `week`),
  INDEX `Timesheet_updatedById_idx` (`updatedById`),
  INDEX `Timesheet_deletedAt_idx` (`deletedAt`)
) DEFAULT CHARACTER SET utf8mb4 COLLATE utf8mb4_unicode_ci;

CREATE TABLE `Report` (
  `id` VARCHAR(191) NOT NULL,
  `firstDay` DATETIME(3) NOT NULL,
  `lastDay` DATETIME(3) NOT NULL,
  `lines` JSON,
  `status` ENUM('SAVED', 'REVIEWED') NOT NULL DEFAULT 'SAVED',
  `reviewedAt` DATETIME(3),
  `createdAt` DATETIME(3) NOT NULL DEFAULT CURRENT_TIMESTAMP(3),
  `updatedAt` DATETIME(3) NOT NULL DEFAULT CURRENT_TIMESTAMP(3),
  `createdBy` VARCHAR(191),
  `updatedBy` VARCHAR(191),
  `deletedAt` DATETIME(3),
  PRIMARY KEY (`id`),
  INDEX `Report_deletedAt_idx` (`deletedAt`)
) DEFAULT CHARACTER SET utf8mb4 COLLATE utf8mb4_unicode_ci;

CREATE TABLE `OutboxEvent` (
  `id` BIGINT NOT NULL AUTO_INCREMENT,
  `eventId` VARCHAR(191) NOT NULL,
  `handler` VARCHAR(191) NOT NULL,
  `stream` VARCHAR(191) NOT NULL,
  `payload` LONGTEXT NOT NULL,
  `state` VARCHAR(191) NOT NULL,
  `attempts` INTEGER NOT NULL,
  `availableAt` DATETIME(3) NOT NULL,
  `lease` VARCHAR(191),
  `lastError` TEXT,
  `createdAt` DATETIME(3) NOT NULL,
  `finishedAt` DATETIME(3),
  PRIMARY KEY (`id`),
  UNIQUE INDEX `OutboxEvent_eventId_key` (`eventId`),
  INDEX `OutboxEvent_state_id_idx` (`state`, `id`),
  INDEX `OutboxEvent_stream_state_id_idx` (`stream`, `state`, `id`)
) DEFAULT CHARACTER SET utf8mb4 COLLATE utf8mb4_unicode_ci;

CREATE TABLE `AuditLog` (
  `id` INTEGER NOT NULL AUTO_INCREMENT,
  `format` INTEGER NOT NULL,
  `model` VARCHAR(191) NOT NULL,
  `rowId` VARCHAR(191) NOT NULL,
  `action` VARCHAR(191) NOT NULL,
  `actor` VARCHAR(191),
  `reason` VARCHAR(191),
  `changes` JSON NOT NULL,
  `createdAt` DATETIME(3) NOT NULL DEFAULT CURRENT_TIMESTAMP(3),
  PRIMARY KEY (`id`),
  INDEX `AuditLog_model_rowId_idx` (`model`, `rowId`)
) DEFAULT CHARACTER SET utf8mb4 COLLATE utf8mb4_unicode_ci;

CREATE TABLE `_ActivityToTag` (
  `A` VARCHAR(191) NOT NULL,
  `B` VARCHAR(191) NOT NULL,
  UNIQUE INDEX `_ActivityToTag_AB_unique` (`A`, `B`),
  INDEX `_ActivityToTag_B_index` (`B`)
) DEFAULT CHARACTER SET utf8mb4 COLLATE utf8mb4_unicode_ci;

ALTER TABLE `User` ADD CONSTRAINT `User_workModelId_fkey` FOREIGN KEY (`workModelId`) REFERENCES `WorkModel` (`id`) ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE `Membership` ADD CONSTRAINT `Membership_teamId_fkey` FOREIGN KEY (`teamId`) REFERENCES `Team` (`id`) ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE `Membership` ADD CONSTRAINT `Membership_userId_fkey` FOREIGN KEY (`userId`) REFERENCES `User` (`id`) ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE `Project` ADD CONSTRAINT `Project_clientId_fkey` FOREIGN KEY (`clientId`) REFERENCES `Client` (`id`) ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE `Project` ADD CONSTRAINT `Project_parentId_fkey` FOREIGN KEY (`parentId`) REFERENCES `Project` (`id`) ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE `Task` ADD CONSTRAINT `Task_projectId_fkey` FOREIGN KEY (`projectId`) REFERENCES `Project` (`id`) ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE `Activity` ADD CONSTRAINT `Activity_taskId_fkey` FOREIGN KEY (`taskId`) REFERENCES `Task` (`id`) ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE `Activity` ADD CONSTRAINT `Activity_timesheetId_fkey` FOREIGN KEY (`timesheetId`) REFERENCES `Timesheet` (`id`) ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE `Timesheet` ADD CONSTRAINT `Timesheet_userId_fkey` FOREIGN KEY (`userId`) REFERENCES `User` (`id`) ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE `Timesheet` ADD CONSTRAINT `Timesheet_updatedById_fkey` FOREIGN KEY (`updatedById`) REFERENCES `User` (`id`) ON DELETE SET NULL ON UPDATE CASCADE;

ALTER TABLE `_ActivityToTag` ADD CONSTRAINT `_ActivityToTag_A_fkey` FOREIGN KEY (`A`) REFERENCES `Activity` (`id`) ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE `_ActivityToTag` ADD CONSTRAINT `_ActivityToTag_B_fkey` FOREIGN KEY (`B`) REFERENCES `Tag` (`id`) ON DELETE CASCADE ON UPDATE CASCADE;
