-- Written from schema.prisma by `pnpm sql`.

CREATE SCHEMA IF NOT EXISTS "public";

CREATE TYPE "TimesheetStatus" AS ENUM ('DRAFT', 'SUBMITTED', 'VERIFIED');

CREATE TYPE "ProjectStatus" AS ENUM ('ACTIVE', 'ON_HOLD', 'FINISHED', 'REMOVED');

CREATE TYPE "ActivityKind" AS ENUM ('WORK', 'VACATION', 'SICK');

CREATE TYPE "ReportStatus" AS ENUM ('SAVED', 'REVIEWED');

CREATE TABLE "WorkModel" (
  "id" TEXT NOT NULL,
  "name" TEXT NOT NULL,
  "monday" INTEGER NOT NULL DEFAULT 0,
  "tuesday" INTEGER NOT NULL DEFAULT 0,
  "wednesday" INTEGER NOT NULL DEFAULT 0,
  "thursday" INTEGER NOT NULL DEFAULT 0,
  "friday" INTEGER NOT NULL DEFAULT 0,
  "saturday" INTEGER NOT NULL DEFAULT 0,
  "sunday" INTEGER NOT NULL DEFAULT 0,
  "vacationDays" INTEGER NOT NULL,
  "createdAt" TIMESTAMP(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
  "updatedAt" TIMESTAMP(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
  "createdBy" TEXT,
  "updatedBy" TEXT,
  "deletedAt" TIMESTAMP(3),
  CONSTRAINT "WorkModel_pkey" PRIMARY KEY ("id")
);

CREATE INDEX "WorkModel_deletedAt_idx" ON "WorkModel" ("deletedAt");

CREATE TABLE "Holiday" (
  "id" TEXT NOT NULL,
  "day" TIMESTAMP(3) NOT NULL,
  "name" TEXT NOT NULL,
  "createdAt" TIMESTAMP(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
  "updatedAt" TIMESTAMP(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
  "createdBy" TEXT,
  "updatedBy" TEXT,
  "deletedAt" TIMESTAMP(3),
  CONSTRAINT "Holiday_pkey" PRIMARY KEY ("id")
);

CREATE UNIQUE INDEX "Holiday_day_key" ON "Holiday" ("day");

CREATE INDEX "Holiday_deletedAt_idx" ON "Holiday" ("deletedAt");

CREATE TABLE "User" (
  "id" TEXT NOT NULL,
  "name" TEXT NOT NULL,
  "email" TEXT NOT NULL,
  "lastSeenAt" TIMESTAMP(3),
  "workModelId" TEXT,
  "createdAt" TIMESTAMP(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
  "updatedAt" TIMESTAMP(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
  "createdBy" TEXT,
  "updatedBy" TEXT,
  "deletedAt" TIMESTAMP(3),
  CONSTRAINT "User_pkey" PRIMARY KEY ("id")
);

CREATE UNIQUE INDEX "User_email_key" ON "User" ("email");

CREATE INDEX "User_workModelId_idx" ON "User" ("workModelId");

CREATE INDEX "User_deletedAt_idx" ON "User" ("deletedAt");

CREATE TABLE "Team" (
  "id" TEXT NOT NULL,
  "name" TEXT NOT NULL,
  "createdAt" TIMESTAMP(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
  "updatedAt" TIMESTAMP(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
  "createdBy" TEXT,
  "updatedBy" TEXT,
  "deletedAt" TIMESTAMP(3),
  CONSTRAINT "Team_pkey" PRIMARY KEY ("id")
);

CREATE INDEX "Team_deletedAt_idx" ON "Team" ("deletedAt");

CREATE TABLE "Membership" (
  "teamId" TEXT NOT NULL,
  "userId" TEXT NOT NULL,
  "isLead" BOOLEAN NOT NULL DEFAULT false,
  "createdAt" TIMESTAMP(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
  "updatedAt" TIMESTAMP(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
  "createdBy" TEXT,
  "updatedBy" TEXT,
  CONSTRAINT "Membership_pkey" PRIMARY KEY ("teamId", "userId")
);

CREATE INDEX "Membership_userId_idx" ON "Membership" ("userId");

CREATE TABLE "Client" (
  "id" TEXT NOT NULL,
  "crmId" TEXT,
  "name" TEXT NOT NULL,
  "email" TEXT,
  "city" TEXT,
  "priorities" JSONB,
  "version" INTEGER NOT NULL DEFAULT 1,
  "createdAt" TIMESTAMP(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
  "updatedAt" TIMESTAMP(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
  "createdBy" TEXT,
  "updatedBy" TEXT,
  "deletedAt" TIMESTAMP(3),
  "deletedBy" TEXT,
  "deletedReason" TEXT,
  CONSTRAINT "Client_pkey" PRIMARY KEY ("id")
);

CREATE UNIQUE INDEX "Client_crmId_key" ON "Client" ("crmId");

CREATE INDEX "Client_deletedAt_idx" ON "Client" ("deletedAt");

CREATE TABLE "Project" (
  "id" TEXT NOT NULL,
  "name" TEXT NOT NULL,
  "status" "ProjectStatus" NOT NULL DEFAULT 'ACTIVE',
  "statusBefore" "ProjectStatus",
  "rate" DECIMAL(10,2) NOT NULL DEFAULT 0,
  "inheritsRate" BOOLEAN NOT NULL DEFAULT false,
  "clientId" TEXT,
  "parentId" TEXT,
  "createdAt" TIMESTAMP(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
  "updatedAt" TIMESTAMP(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
  "createdBy" TEXT,
  "updatedBy" TEXT,
  "deletedAt" TIMESTAMP(3),
  "deletedBy" TEXT,
  "deletedReason" TEXT,
  CONSTRAINT "Project_pkey" PRIMARY KEY ("id")
);

CREATE INDEX "Project_clientId_idx" ON "Project" ("clientId");

CREATE INDEX "Project_parentId_idx" ON "Project" ("parentId");

CREATE INDEX "Project_deletedAt_idx" ON "Project" ("deletedAt");

CREATE TABLE "Task" (
  "id" TEXT NOT NULL,
  "name" TEXT NOT NULL,
  "state" TEXT NOT NULL DEFAULT 'open',
  "urgency" INTEGER NOT NULL DEFAULT 2,
  "startedAt" TIMESTAMP(3),
  "projectId" TEXT NOT NULL,
  "createdAt" TIMESTAMP(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
  "updatedAt" TIMESTAMP(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
  "createdBy" TEXT,
  "updatedBy" TEXT,
  "deletedAt" TIMESTAMP(3),
  "deletedBy" TEXT,
  "deletedReason" TEXT,
  CONSTRAINT "Task_pkey" PRIMARY KEY ("id")
);

CREATE INDEX "Task_projectId_idx" ON "Task" ("projectId");

CREATE INDEX "Task_deletedAt_idx" ON "Task" ("deletedAt");

CREATE TABLE "Activity" (
  "id" TEXT NOT NULL,
  "kind" "ActivityKind" NOT NULL DEFAULT 'WORK',
  "day" TIMESTAMP(3) NOT NULL,
  "minutes" INTEGER NOT NULL,
  "note" TEXT NOT NULL,
  "lockedAt" TIMESTAMP(3),
  "version" INTEGER NOT NULL DEFAULT 1,
  "taskId" TEXT,
  "timesheetId" TEXT NOT NULL,
  "createdAt" TIMESTAMP(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
  "updatedAt" TIMESTAMP(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
  "createdBy" TEXT,
  "updatedBy" TEXT,
  "deletedAt" TIMESTAMP(3),
  "deletedBy" TEXT,
  "deletedReason" TEXT,
  CONSTRAINT "Activity_pkey" PRIMARY KEY ("id")
);

CREATE INDEX "Activity_taskId_idx" ON "Activity" ("taskId");

CREATE INDEX "Activity_timesheetId_idx" ON "Activity" ("timesheetId");

CREATE INDEX "Activity_deletedAt_idx" ON "Activity" ("deletedAt");

CREATE TABLE "Tag" (
  "id" TEXT NOT NULL,
  "name" TEXT NOT NULL,
  "createdAt" TIMESTAMP(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
  "updatedAt" TIMESTAMP(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
  "createdBy" TEXT,
  "updatedBy" TEXT,
  "deletedAt" TIMESTAMP(3),
  CONSTRAINT "Tag_pkey" PRIMARY KEY ("id")
);

CREATE UNIQUE INDEX "Tag_name_key" ON "Tag" ("name");

CREATE INDEX "Tag_deletedAt_idx" ON "Tag" ("deletedAt");

CREATE TABLE "Timesheet" (
  "id" TEXT NOT NULL,
  "week" TIMESTAMP(3) NOT NULL,
  "status" "TimesheetStatus" NOT NULL DEFAULT 'DRAFT',
  "submittedAt" TIMESTAMP(3),
  "verifiedAt" TIMESTAMP(3),
  "version" INTEGER NOT NULL DEFAULT 1,
  "target" INTEGER,
  "overtime" INTEGER,
  "overtimeBalance" INTEGER,
  "vacationTaken" DOUBLE PRECISION,
  "vacationLeft" DOUBLE PRECISION,
  "userId" TEXT NOT NULL,
  "createdAt" TIMESTAMP(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
  "updatedAt" TIMESTAMP(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
  "createdBy" TEXT,
  "updatedById" TEXT,
  "deletedAt" TIMESTAMP(3),
  CONSTRAINT "Timesheet_pkey" PRIMARY KEY ("id")
);

CREATE UNIQUE INDEX "Timesheet_userId_week_key" ON "Timesheet" ("userId", "week");

CREATE INDEX "Timesheet_updatedById_idx" ON "Timesheet" ("updatedById");

CREATE INDEX "Timesheet_deletedAt_idx" ON "Timesheet" ("deletedAt");

CREATE TABLE "Report" (
  "id" TEXT NOT NULL,
  "firstDay" TIMESTAMP(3) NOT NULL,
  "lastDay" TIMESTAMP(3) NOT NULL,
  "lines" JSONB,
  "status" "ReportStatus" NOT NULL DEFAULT 'SAVED',
  "reviewedAt" TIMESTAMP(3),
  "createdAt" TIMESTAMP(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
  "updatedAt" TIMESTAMP(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
  "createdBy" TEXT,
  "updatedBy" TEXT,
  "deletedAt" TIMESTAMP(3),
  CONSTRAINT "Report_pkey" PRIMARY KEY ("id")
);

CREATE INDEX "Report_deletedAt_idx" ON "Report" ("deletedAt");

CREATE TABLE "OutboxEvent" (
  "id" BIGSERIAL NOT NULL,
  "eventId" TEXT NOT NULL,
  "handler" TEXT NOT NULL,
  "stream" TEXT NOT NULL,
  "payload" TEXT NOT NULL,
  "state" TEXT NOT NULL,
  "attempts" INTEGER NOT NULL,
  "availableAt" TIMESTAMP(3) NOT NULL,
  "lease" TEXT,
  "lastError" TEXT,
  "createdAt" TIMESTAMP(3) NOT NULL,
  "finishedAt" TIMESTAMP(3),
  CONSTRAINT "OutboxEvent_pkey" PRIMARY KEY ("id")
);

CREATE UNIQUE INDEX "OutboxEvent_eventId_key" ON "OutboxEvent" ("eventId");

CREATE INDEX "OutboxEvent_state_id_idx" ON "OutboxEvent" ("state", "id");

CREATE INDEX "OutboxEvent_stream_state_id_idx" ON "OutboxEvent" ("stream", "state", "id");

CREATE TABLE "AuditLog" (
  "id" SERIAL NOT NULL,
  "format" INTEGER NOT NULL,
  "model" TEXT NOT NULL,
  "rowId" TEXT NOT NULL,
  "action" TEXT NOT NULL,
  "actor" TEXT,
  "reason" TEXT,
  "changes" JSONB NOT NULL,
  "createdAt" TIMESTAMP(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
  CONSTRAINT "AuditLog_pkey" PRIMARY KEY ("id")
);

CREATE INDEX "AuditLog_model_rowId_idx" ON "AuditLog" ("model", "rowId");

CREATE TABLE "_ActivityToTag" (
  "A" TEXT NOT NULL,
  "B" TEXT NOT NULL,
  CONSTRAINT "_ActivityToTag_AB_pkey" PRIMARY KEY ("A", "B")
);

CREATE INDEX "_ActivityToTag_B_index" ON "_ActivityToTag" ("B");

ALTER TABLE "User" ADD CONSTRAINT "User_workModelId_fkey" FOREIGN KEY ("workModelId") REFERENCES "WorkModel" ("id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "Membership" ADD CONSTRAINT "Membership_teamId_fkey" FOREIGN KEY ("teamId") REFERENCES "Team" ("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "Membership" ADD CONSTRAINT "Membership_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User" ("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "Project" ADD CONSTRAINT "Project_clientId_fkey" FOREIGN KEY ("clientId") REFERENCES "Client" ("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "Project" ADD CONSTRAINT "Project_parentId_fkey" FOREIGN KEY ("parentId") REFERENCES "Project" ("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "Task" ADD CONSTRAINT "Task_projectId_fkey" FOREIGN KEY ("projectId") REFERENCES "Project" ("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "Activity" ADD CONSTRAINT "Activity_taskId_fkey" FOREIGN KEY ("taskId") REFERENCES "Task" ("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "Activity" ADD CONSTRAINT "Activity_timesheetId_fkey" FOREIGN KEY ("timesheetId") REFERENCES "Timesheet" ("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "Timesheet" ADD CONSTRAINT "Timesheet_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User" ("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "Timesheet" ADD CONSTRAINT "Timesheet_updatedById_fkey" FOREIGN KEY ("updatedById") REFERENCES "User" ("id") ON DELETE SET NULL ON UPDATE CASCADE;

ALTER TABLE "_ActivityToTag" ADD CONSTRAINT "_ActivityToTag_A_fkey" FOREIGN KEY ("A") REFERENCES "Activity" ("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "_ActivityToTag" ADD CONSTRAINT "_ActivityToTag_B_fkey" FOREIGN KEY ("B") REFERENCES "Tag" ("id") ON DELETE CASCADE ON UPDATE CASCADE;
