-- Written from schema.prisma by `pnpm sql`.

CREATE TABLE "WorkModel" (
  "id" TEXT NOT NULL PRIMARY KEY,
  "name" TEXT NOT NULL,
  "monday" INTEGER NOT NULL DEFAULT 0,
  "tuesday" INTEGER NOT NULL DEFAULT 0,
  "wednesday" INTEGER NOT NULL DEFAULT 0,
  "thursday" INTEGER NOT NULL DEFAULT 0,
  "friday" INTEGER NOT NULL DEFAULT 0,
  "saturday" INTEGER NOT NULL DEFAULT 0,
  "sunday" INTEGER NOT NULL DEFAULT 0,
  "vacationDays" INTEGER NOT NULL,
  "createdAt" DATETIME NOT NULL DEFAULT CURRENT_TIMESTAMP,
  "updatedAt" DATETIME NOT NULL DEFAULT CURRENT_TIMESTAMP,
  "createdBy" TEXT,
  "updatedBy" TEXT,
  "deletedAt" DATETIME
);

CREATE INDEX "WorkModel_deletedAt_idx" ON "WorkModel" ("deletedAt");

CREATE TABLE "Holiday" (
  "id" TEXT NOT NULL PRIMARY KEY,
  "day" DATETIME NOT NULL,
  "name" TEXT NOT NULL,
  "createdAt" DATETIME NOT NULL DEFAULT CURRENT_TIMESTAMP,
  "updatedAt" DATETIME NOT NULL DEFAULT CURRENT_TIMESTAMP,
  "createdBy" TEXT,
  "updatedBy" TEXT,
  "deletedAt" DATETIME
);

CREATE UNIQUE INDEX "Holiday_day_key" ON "Holiday" ("day");

CREATE INDEX "Holiday_deletedAt_idx" ON "Holiday" ("deletedAt");

CREATE TABLE "User" (
  "id" TEXT NOT NULL PRIMARY KEY,
  "name" TEXT NOT NULL,
  "email" TEXT NOT NULL,
  "lastSeenAt" DATETIME,
  "workModelId" TEXT,
  "createdAt" DATETIME NOT NULL DEFAULT CURRENT_TIMESTAMP,
  "updatedAt" DATETIME NOT NULL DEFAULT CURRENT_TIMESTAMP,
  "createdBy" TEXT,
  "updatedBy" TEXT,
  "deletedAt" DATETIME,
  CONSTRAINT "User_workModelId_fkey" FOREIGN KEY ("workModelId") REFERENCES "WorkModel" ("id") ON DELETE RESTRICT ON UPDATE CASCADE
);

CREATE UNIQUE INDEX "User_email_key" ON "User" ("email");

CREATE INDEX "User_workModelId_idx" ON "User" ("workModelId");

CREATE INDEX "User_deletedAt_idx" ON "User" ("deletedAt");

CREATE TABLE "Team" (
  "id" TEXT NOT NULL PRIMARY KEY,
  "name" TEXT NOT NULL,
  "createdAt" DATETIME NOT NULL DEFAULT CURRENT_TIMESTAMP,
  "updatedAt" DATETIME NOT NULL DEFAULT CURRENT_TIMESTAMP,
  "createdBy" TEXT,
  "updatedBy" TEXT,
  "deletedAt" DATETIME
);

CREATE INDEX "Team_deletedAt_idx" ON "Team" ("deletedAt");

CREATE TABLE "Membership" (
  "teamId" TEXT NOT NULL,
  "userId" TEXT NOT NULL,
  "isLead" BOOLEAN NOT NULL DEFAULT false,
  "createdAt" DATETIME NOT NULL DEFAULT CURRENT_TIMESTAMP,
  "updatedAt" DATETIME NOT NULL DEFAULT CURRENT_TIMESTAMP,
  "createdBy" TEXT,
  "updatedBy" TEXT,
  PRIMARY KEY ("teamId", "userId"),
  CONSTRAINT "Membership_teamId_fkey" FOREIGN KEY ("teamId") REFERENCES "Team" ("id") ON DELETE CASCADE ON UPDATE CASCADE,
  CONSTRAINT "Membership_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);

CREATE INDEX "Membership_userId_idx" ON "Membership" ("userId");

CREATE TABLE "Client" (
  "id" TEXT NOT NULL PRIMARY KEY,
  "crmId" TEXT,
  "name" TEXT NOT NULL,
  "email" TEXT,
  "city" TEXT,
  "priorities" JSONB,
  "version" INTEGER NOT NULL DEFAULT 1,
  "createdAt" DATETIME NOT NULL DEFAULT CURRENT_TIMESTAMP,
  "updatedAt" DATETIME NOT NULL DEFAULT CURRENT_TIMESTAMP,
  "createdBy" TEXT,
  "updatedBy" TEXT,
  "deletedAt" DATETIME,
  "deletedBy" TEXT,
  "deletedReason" TEXT
);

CREATE UNIQUE INDEX "Client_crmId_key" ON "Client" ("crmId");

CREATE INDEX "Client_deletedAt_idx" ON "Client" ("deletedAt");

CREATE TABLE "Project" (
  "id" TEXT NOT NULL PRIMARY KEY,
  "name" TEXT NOT NULL,
  "status" TEXT NOT NULL DEFAULT 'ACTIVE',
  "statusBefore" TEXT,
  "rate" DECIMAL NOT NULL DEFAULT 0,
  "inheritsRate" BOOLEAN NOT NULL DEFAULT false,
  "clientId" TEXT,
  "parentId" TEXT,
  "createdAt" DATETIME NOT NULL DEFAULT CURRENT_TIMESTAMP,
  "updatedAt" DATETIME NOT NULL DEFAULT CURRENT_TIMESTAMP,
  "createdBy" TEXT,
  "updatedBy" TEXT,
  "deletedAt" DATETIME,
  "deletedBy" TEXT,
  "deletedReason" TEXT,
  CONSTRAINT "Project_clientId_fkey" FOREIGN KEY ("clientId") REFERENCES "Client" ("id") ON DELETE CASCADE ON UPDATE CASCADE,
  CONSTRAINT "Project_parentId_fkey" FOREIGN KEY ("parentId") REFERENCES "Project" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);

CREATE INDEX "Project_clientId_idx" ON "Project" ("clientId");

CREATE INDEX "Project_parentId_idx" ON "Project" ("parentId");

CREATE INDEX "Project_deletedAt_idx" ON "Project" ("deletedAt");

CREATE TABLE "Task" (
  "id" TEXT NOT NULL PRIMARY KEY,
  "name" TEXT NOT NULL,
  "state" TEXT NOT NULL DEFAULT 'open',
  "urgency" INTEGER NOT NULL DEFAULT 2,
  "startedAt" DATETIME,
  "projectId" TEXT NOT NULL,
  "createdAt" DATETIME NOT NULL DEFAULT CURRENT_TIMESTAMP,
  "updatedAt" DATETIME NOT NULL DEFAULT CURRENT_TIMESTAMP,
  "createdBy" TEXT,
  "updatedBy" TEXT,
  "deletedAt" DATETIME,
  "deletedBy" TEXT,
  "deletedReason" TEXT,
  CONSTRAINT "Task_projectId_fkey" FOREIGN KEY ("projectId") REFERENCES "Project" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);

CREATE INDEX "Task_projectId_idx" ON "Task" ("projectId");

CREATE INDEX "Task_deletedAt_idx" ON "Task" ("deletedAt");

CREATE TABLE "Activity" (
  "id" TEXT NOT NULL PRIMARY KEY,
  "kind" TEXT NOT NULL DEFAULT 'WORK',
  "day" DATETIME NOT NULL,
  "minutes" INTEGER NOT NULL,
  "note" TEXT NOT NULL,
  "lockedAt" DATETIME,
  "version" INTEGER NOT NULL DEFAULT 1,
  "taskId" TEXT,
  "timesheetId" TEXT NOT NULL,
  "createdAt" DATETIME NOT NULL DEFAULT CURRENT_TIMESTAMP,
  "updatedAt" DATETIME NOT NULL DEFAULT CURRENT_TIMESTAMP,
  "createdBy" TEXT,
  "updatedBy" TEXT,
  "deletedAt" DATETIME,
  "deletedBy" TEXT,
  "deletedReason" TEXT,
  CONSTRAINT "Activity_taskId_fkey" FOREIGN KEY ("taskId") REFERENCES "Task" ("id") ON DELETE CASCADE ON UPDATE CASCADE,
  CONSTRAINT "Activity_timesheetId_fkey" FOREIGN KEY ("timesheetId") REFERENCES "Timesheet" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);

CREATE INDEX "Activity_taskId_idx" ON "Activity" ("taskId");

CREATE INDEX "Activity_timesheetId_idx" ON "Activity" ("timesheetId");

CREATE INDEX "Activity_deletedAt_idx" ON "Activity" ("deletedAt");

CREATE TABLE "Tag" (
  "id" TEXT NOT NULL PRIMARY KEY,
  "name" TEXT NOT NULL,
  "createdAt" DATETIME NOT NULL DEFAULT CURRENT_TIMESTAMP,
  "updatedAt" DATETIME NOT NULL DEFAULT CURRENT_TIMESTAMP,
  "createdBy" TEXT,
  "updatedBy" TEXT,
  "deletedAt" DATETIME
);

CREATE UNIQUE INDEX "Tag_name_key" ON "Tag" ("name");

CREATE INDEX "Tag_deletedAt_idx" ON "Tag" ("deletedAt");

CREATE TABLE "Timesheet" (
  "id" TEXT NOT NULL PRIMARY KEY,
  "week" DATETIME NOT NULL,
  "status" TEXT NOT NULL DEFAULT 'DRAFT',
  "submittedAt" DATETIME,
  "verifiedAt" DATETIME,
  "version" INTEGER NOT NULL DEFAULT 1,
  "target" INTEGER,
  "overtime" INTEGER,
  "overtimeBalance" INTEGER,
  "vacationTaken" REAL,
  "vacationLeft" REAL,
  "userId" TEXT NOT NULL,
  "createdAt" DATETIME NOT NULL DEFAULT CURRENT_TIMESTAMP,
  "updatedAt" DATETIME NOT NULL DEFAULT CURRENT_TIMESTAMP,
  "createdBy" TEXT,
  "updatedById" TEXT,
  "deletedAt" DATETIME,
  CONSTRAINT "Timesheet_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User" ("id") ON DELETE CASCADE ON UPDATE CASCADE,
  CONSTRAINT "Timesheet_updatedById_fkey" FOREIGN KEY ("updatedById") REFERENCES "User" ("id") ON DELETE SET NULL ON UPDATE CASCADE
);

CREATE UNIQUE INDEX "Timesheet_userId_week_key" ON "Timesheet" ("userId", "week");

CREATE INDEX "Timesheet_updatedById_idx" ON "Timesheet" ("updatedById");

CREATE INDEX "Timesheet_deletedAt_idx" ON "Timesheet" ("deletedAt");

CREATE TABLE "Report" (
  "id" TEXT NOT NULL PRIMARY KEY,
  "firstDay" DATETIME NOT NULL,
  "lastDay" DATETIME NOT NULL,
  "lines" JSONB,
  "status" TEXT NOT NULL DEFAULT 'SAVED',
  "reviewedAt" DATETIME,
  "createdAt" DATETIME NOT NULL DEFAULT CURRENT_TIMESTAMP,
  "updatedAt" DATETIME NOT NULL DEFAULT CURRENT_TIMESTAMP,
  "createdBy" TEXT,
  "updatedBy" TEXT,
  "deletedAt" DATETIME
);

CREATE INDEX "Report_deletedAt_idx" ON "Report" ("deletedAt");

CREATE TABLE "OutboxEvent" (
  "id" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
  "eventId" TEXT NOT NULL,
  "handler" TEXT NOT NULL,
  "stream" TEXT NOT NULL,
  "payload" TEXT NOT NULL,
  "state" TEXT NOT NULL,
  "attempts" INTEGER NOT NULL,
  "availableAt" DATETIME NOT NULL,
  "lease" TEXT,
  "lastError" TEXT,
  "createdAt" DATETIME NOT NULL,
  "finishedAt" DATETIME
);

CREATE UNIQUE INDEX "OutboxEvent_eventId_key" ON "OutboxEvent" ("eventId");

CREATE INDEX "OutboxEvent_state_id_idx" ON "OutboxEvent" ("state", "id");

CREATE INDEX "OutboxEvent_stream_state_id_idx" ON "OutboxEvent" ("stream", "state", "id");

CREATE TABLE "AuditLog" (
  "id" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
  "format" INTEGER NOT NULL,
  "model" TEXT NOT NULL,
  "rowId" TEXT NOT NULL,
  "action" TEXT NOT NULL,
  "actor" TEXT,
  "reason" TEXT,
  "changes" JSONB NOT NULL,
  "createdAt" DATETIME NOT NULL DEFAULT CURRENT_TIMESTAMP
);

CREATE INDEX "AuditLog_model_rowId_idx" ON "AuditLog" ("model", "rowId");

CREATE TABLE "_ActivityToTag" (
  "A" TEXT NOT NULL,
  "B" TEXT NOT NULL,
  CONSTRAINT "_ActivityToTag_A_fkey" FOREIGN KEY ("A") REFERENCES "Activity" ("id") ON DELETE CASCADE ON UPDATE CASCADE,
  CONSTRAINT "_ActivityToTag_B_fkey" FOREIGN KEY ("B") REFERENCES "Tag" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);

CREATE UNIQUE INDEX "_ActivityToTag_AB_unique" ON "_ActivityToTag" ("A", "B");

CREATE INDEX "_ActivityToTag_B_index" ON "_ActivityToTag" ("B");
