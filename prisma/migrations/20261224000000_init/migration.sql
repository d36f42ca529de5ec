-- CreateEnum
CREATE TYPE "CostBasis" AS ENUM ('ONE_OFF', 'YEARLY');

-- CreateEnum
CREATE TYPE "AccessPolicy" AS ENUM ('SPLIT', 'PROTECTED');

-- CreateEnum
CREATE TYPE "NodeRole" AS ENUM ('EDGE', 'ACCESS');

-- CreateEnum
CREATE TYPE "EdgeConstraint" AS ENUM ('FREE', 'FORCED', 'FORBIDDEN');

-- CreateEnum
CREATE TYPE "TechnologyFamily" AS ENUM ('TDM', 'DWDM');

-- CreateEnum
CREATE TYPE "ExistingLinkPolicy" AS ENUM ('KEEP', 'MAY_UPGRADE', 'MAY_RETIRE');

-- CreateEnum
CREATE TYPE "EventType" AS ENUM ('NETWORK_CREATED', 'INPUTS_CHANGED', 'INPUTS_OVERRIDDEN', 'NETWORK_ARCHIVED', 'NETWORK_UNARCHIVED', 'RUN_REQUESTED', 'RUN_CANCEL_REQUESTED', 'RUN_FINISHED', 'DESIGN_PROPOSED', 'DESIGN_APPROVED', 'DESIGN_REJECTED', 'DESIGN_SUPERSEDED');

-- CreateEnum
CREATE TYPE "RunStatus" AS ENUM ('QUEUED', 'RUNNING', 'SUCCEEDED', 'FAILED', 'CANCELLED');

-- CreateEnum
CREATE TYPE "Outcome" AS ENUM ('OPTIMAL', 'FEASIBLE', 'INFEASIBLE', 'NO_DESIGN_FOUND');

-- CreateEnum
CREATE TYPE "LinkKind" AS ENUM ('BACKBONE', 'ACCESS');

-- CreateEnum
CREATE TYPE "LinkAction" AS ENUM ('KEEP', 'UPGRADE', 'REPATH', 'ADD');

-- CreateTable
CREATE TABLE "Network" (
    "id" UUID NOT NULL,
    "key" TEXT COLLATE "C" NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL,
    "archivedAt" TIMESTAMPTZ(3),
    "sequence" INTEGER NOT NULL,
    "headHash" TEXT NOT NULL,
    "inputSequence" INTEGER NOT NULL,
    "inputHash" TEXT NOT NULL,

    CONSTRAINT "Network_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Settings" (
    "networkId" UUID NOT NULL,
    "key" TEXT COLLATE "C" NOT NULL,
    "name" TEXT,
    "description" TEXT,
    "currency" TEXT NOT NULL,
    "costBasis" "CostBasis" NOT NULL,
    "surviveSpanCuts" BOOLEAN NOT NULL,
    "surviveRiskGroups" BOOLEAN NOT NULL,
    "surviveCutPairs" BOOLEAN NOT NULL,
    "surviveStationFailures" BOOLEAN NOT NULL,
    "planAroundBridges" BOOLEAN NOT NULL,
    "accessPolicy" "AccessPolicy" NOT NULL,
    "maxUtilization" DOUBLE PRECISION NOT NULL,
    "maxFailureUtilization" DOUBLE PRECISION NOT NULL,
    "growthFactor" DOUBLE PRECISION NOT NULL,
    "failureExcessShare" DOUBLE PRECISION NOT NULL,
    "maxTunnelKm" DOUBLE PRECISION,
    "maxTunnelMbps" DOUBLE PRECISION,
    "attributes" JSONB NOT NULL,
    "version" INTEGER NOT NULL,
    "owner" TEXT,
    "externalId" TEXT,
    "correctedFields" TEXT[],

    CONSTRAINT "Settings_pkey" PRIMARY KEY ("networkId","key")
);

-- CreateTable
CREATE TABLE "Station" (
    "networkId" UUID NOT NULL,
    "key" TEXT COLLATE "C" NOT NULL,
    "name" TEXT,
    "latitude" DOUBLE PRECISION,
    "longitude" DOUBLE PRECISION,
    "x" DOUBLE PRECISION,
    "y" DOUBLE PRECISION,
    "attributes" JSONB NOT NULL,
    "version" INTEGER NOT NULL,
    "owner" TEXT,
    "externalId" TEXT,
    "correctedFields" TEXT[],

    CONSTRAINT "Station_pkey" PRIMARY KEY ("networkId","key")
);

-- CreateTable
CREATE TABLE "TransportLink" (
    "networkId" UUID NOT NULL,
    "key" TEXT COLLATE "C" NOT NULL,
    "lengthKm" DOUBLE PRECISION NOT NULL,
    "a" TEXT COLLATE "C" NOT NULL,
    "b" TEXT COLLATE "C" NOT NULL,
    "attributes" JSONB NOT NULL,
    "version" INTEGER NOT NULL,
    "owner" TEXT,
    "externalId" TEXT,
    "correctedFields" TEXT[],

    CONSTRAINT "TransportLink_pkey" PRIMARY KEY ("networkId","key")
);

-- CreateTable
CREATE TABLE "DataNode" (
    "networkId" UUID NOT NULL,
    "key" TEXT COLLATE "C" NOT NULL,
    "station" TEXT COLLATE "C" NOT NULL,
    "role" "NodeRole" NOT NULL,
    "fixed" BOOLEAN NOT NULL,
    "routerCost" DOUBLE PRECISION NOT NULL,
    "attributes" JSONB NOT NULL,
    "version" INTEGER NOT NULL,
    "owner" TEXT,
    "externalId" TEXT,
    "correctedFields" TEXT[],

    CONSTRAINT "DataNode_pkey" PRIMARY KEY ("networkId","key")
);

-- CreateTable
CREATE TABLE "DataNodeHomes" (
    "networkId" UUID NOT NULL,
    "key" TEXT COLLATE "C" NOT NULL,
    "position" INTEGER NOT NULL,
    "member" TEXT COLLATE "C" NOT NULL,

    CONSTRAINT "DataNodeHomes_pkey" PRIMARY KEY ("networkId","key","position")
);

-- CreateTable
CREATE TABLE "PotentialEdge" (
    "networkId" UUID NOT NULL,
    "key" TEXT COLLATE "C" NOT NULL,
    "constraint" "EdgeConstraint" NOT NULL,
    "a" TEXT COLLATE "C" NOT NULL,
    "b" TEXT COLLATE "C" NOT NULL,
    "attributes" JSONB NOT NULL,
    "version" INTEGER NOT NULL,
    "owner" TEXT,
    "externalId" TEXT,
    "correctedFields" TEXT[],

    CONSTRAINT "PotentialEdge_pkey" PRIMARY KEY ("networkId","key")
);

-- CreateTable
CREATE TABLE "Technology" (
    "networkId" UUID NOT NULL,
    "key" TEXT COLLATE "C" NOT NULL,
    "capacityMbps" DOUBLE PRECISION NOT NULL,
    "costPerKm" DOUBLE PRECISION NOT NULL,
    "fixedCost" DOUBLE PRECISION NOT NULL,
    "reachKm" DOUBLE PRECISION,
    "speedMbps" DOUBLE PRECISION,
    "family" "TechnologyFamily",
    "attributes" JSONB NOT NULL,
    "version" INTEGER NOT NULL,
    "owner" TEXT,
    "externalId" TEXT,
    "correctedFields" TEXT[],

    CONSTRAINT "Technology_pkey" PRIMARY KEY ("networkId","key")
);

-- CreateTable
CREATE TABLE "Traffic" (
    "networkId" UUID NOT NULL,
    "key" TEXT COLLATE "C" NOT NULL,
    "committedMbps" DOUBLE PRECISION NOT NULL,
    "excessMbps" DOUBLE PRECISION NOT NULL,
    "a" TEXT COLLATE "C" NOT NULL,
    "b" TEXT COLLATE "C" NOT NULL,
    "attributes" JSONB NOT NULL,
    "version" INTEGER NOT NULL,
    "owner" TEXT,
    "externalId" TEXT,
    "correctedFields" TEXT[],

    CONSTRAINT "Traffic_pkey" PRIMARY KEY ("networkId","key")
);

-- CreateTable
CREATE TABLE "ExcessCurvePoint" (
    "networkId" UUID NOT NULL,
    "key" TEXT COLLATE "C" NOT NULL,
    "soldMbps" DOUBLE PRECISION NOT NULL,
    "neededMbps" DOUBLE PRECISION NOT NULL,
    "attributes" JSONB NOT NULL,
    "version" INTEGER NOT NULL,
    "owner" TEXT,
    "externalId" TEXT,
    "correctedFields" TEXT[],

    CONSTRAINT "ExcessCurvePoint_pkey" PRIMARY KEY ("networkId","key")
);

-- CreateTable
CREATE TABLE "RiskGroup" (
    "networkId" UUID NOT NULL,
    "key" TEXT COLLATE "C" NOT NULL,
    "name" TEXT,
    "attributes" JSONB NOT NULL,
    "version" INTEGER NOT NULL,
    "owner" TEXT,
    "externalId" TEXT,
    "correctedFields" TEXT[],

    CONSTRAINT "RiskGroup_pkey" PRIMARY KEY ("networkId","key")
);

-- CreateTable
CREATE TABLE "RiskGroupTransportLinks" (
    "networkId" UUID NOT NULL,
    "key" TEXT COLLATE "C" NOT NULL,
    "position" INTEGER NOT NULL,
    "member" TEXT COLLATE "C" NOT NULL,

    CONSTRAINT "RiskGroupTransportLinks_pkey" PRIMARY KEY ("networkId","key","position")
);

-- CreateTable
CREATE TABLE "CutPair" (
    "networkId" UUID NOT NULL,
    "key" TEXT COLLATE "C" NOT NULL,
    "a" TEXT COLLATE "C" NOT NULL,
    "b" TEXT COLLATE "C" NOT NULL,
    "attributes" JSONB NOT NULL,
    "version" INTEGER NOT NULL,
    "owner" TEXT,
    "externalId" TEXT,
    "correctedFields" TEXT[],

    CONSTRAINT "CutPair_pkey" PRIMARY KEY ("networkId","key")
);

-- CreateTable
CREATE TABLE "ExistingLink" (
    "networkId" UUID NOT NULL,
    "key" TEXT COLLATE "C" NOT NULL,
    "potentialEdge" TEXT COLLATE "C" NOT NULL,
    "technology" TEXT COLLATE "C" NOT NULL,
    "policy" "ExistingLinkPolicy" NOT NULL,
    "attributes" JSONB NOT NULL,
    "version" INTEGER NOT NULL,
    "owner" TEXT,
    "externalId" TEXT,
    "correctedFields" TEXT[],

    CONSTRAINT "ExistingLink_pkey" PRIMARY KEY ("networkId","key")
);

-- CreateTable
CREATE TABLE "ExistingLinkPath" (
    "networkId" UUID NOT NULL,
    "key" TEXT COLLATE "C" NOT NULL,
    "position" INTEGER NOT NULL,
    "member" TEXT COLLATE "C" NOT NULL,

    CONSTRAINT "ExistingLinkPath_pkey" PRIMARY KEY ("networkId","key","position")
);

-- CreateTable
CREATE TABLE "Event" (
    "networkId" UUID NOT NULL,
    "sequence" INTEGER NOT NULL,
    "type" "EventType" NOT NULL,
    "actor" TEXT NOT NULL,
    "source" TEXT NOT NULL,
    "at" TIMESTAMPTZ(3) NOT NULL,
    "subjectId" UUID,
    "details" TEXT NOT NULL,
    "previousHash" TEXT NOT NULL,
    "hash" TEXT NOT NULL,

    CONSTRAINT "Event_pkey" PRIMARY KEY ("networkId","sequence")
);

-- CreateTable
CREATE TABLE "Revision" (
    "id" UUID NOT NULL,
    "networkId" UUID NOT NULL,
    "sequence" INTEGER NOT NULL,
    "position" INTEGER NOT NULL,
    "kind" TEXT COLLATE "C" NOT NULL,
    "key" TEXT COLLATE "C" NOT NULL,
    "version" INTEGER NOT NULL,
    "live" BOOLEAN NOT NULL,
    "content" TEXT,
    "owner" TEXT,
    "externalId" TEXT,

    CONSTRAINT "Revision_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Snapshot" (
    "id" UUID NOT NULL,
    "networkId" UUID NOT NULL,
    "sequence" INTEGER NOT NULL,
    "overrideSequence" INTEGER NOT NULL,
    "hash" TEXT NOT NULL,
    "baseHash" TEXT NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "Snapshot_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Run" (
    "id" UUID NOT NULL,
    "networkId" UUID NOT NULL,
    "sequence" INTEGER NOT NULL,
    "snapshotId" UUID NOT NULL,
    "requestedBy" TEXT NOT NULL,
    "requestedAt" TIMESTAMPTZ(3) NOT NULL,
    "options" JSONB NOT NULL,
    "warmStartId" UUID,
    "replayOfId" UUID,
    "studyId" UUID,
    "studyLabels" TEXT[],
    "status" "RunStatus" NOT NULL,
    "attempt" INTEGER NOT NULL DEFAULT 0,
    "failedAttempts" INTEGER NOT NULL DEFAULT 0,
    "leaseUntil" TIMESTAMPTZ(3),
    "jobId" UUID,
    "cancelRequested" BOOLEAN NOT NULL DEFAULT false,
    "progress" JSONB,
    "startedAt" TIMESTAMPTZ(3),
    "finishedAt" TIMESTAMPTZ(3),
    "solverVersion" TEXT NOT NULL,
    "outcome" "Outcome",
    "reasons" JSONB,
    "warnings" JSONB,
    "statistics" JSONB,
    "workRecord" TEXT,
    "replayResult" JSONB,
    "error" TEXT,

    CONSTRAINT "Run_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Study" (
    "id" UUID NOT NULL,
    "networkId" UUID NOT NULL,
    "sequence" INTEGER NOT NULL,
    "name" TEXT,
    "axes" JSONB NOT NULL,
    "requestedBy" TEXT NOT NULL,
    "requestedAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "Study_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Design" (
    "id" UUID NOT NULL,
    "networkId" UUID NOT NULL,
    "sequence" INTEGER NOT NULL,
    "runId" UUID NOT NULL,
    "snapshotId" UUID NOT NULL,
    "rank" INTEGER NOT NULL,
    "outcome" "Outcome" NOT NULL,
    "cost" DOUBLE PRECISION NOT NULL,
    "newCost" DOUBLE PRECISION NOT NULL,
    "lowerBound" DOUBLE PRECISION,
    "gap" DOUBLE PRECISION,
    "retired" TEXT[],
    "hash" TEXT NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "Design_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "DesignDocument" (
    "designId" UUID NOT NULL,
    "text" TEXT NOT NULL,

    CONSTRAINT "DesignDocument_pkey" PRIMARY KEY ("designId")
);

-- CreateTable
CREATE TABLE "DesignRouter" (
    "designId" UUID NOT NULL,
    "position" INTEGER NOT NULL,
    "dataNode" TEXT COLLATE "C" NOT NULL,
    "dataNodeRevisionId" UUID NOT NULL,
    "cost" DOUBLE PRECISION NOT NULL,

    CONSTRAINT "DesignRouter_pkey" PRIMARY KEY ("designId","position")
);

-- CreateTable
CREATE TABLE "DesignLink" (
    "designId" UUID NOT NULL,
    "position" INTEGER NOT NULL,
    "key" TEXT COLLATE "C" NOT NULL,
    "kind" "LinkKind" NOT NULL,
    "potentialEdge" TEXT COLLATE "C",
    "potentialEdgeRevisionId" UUID,
    "a" TEXT COLLATE "C" NOT NULL,
    "b" TEXT COLLATE "C" NOT NULL,
    "technology" TEXT COLLATE "C" NOT NULL,
    "technologyRevisionId" UUID NOT NULL,
    "lengthKm" DOUBLE PRECISION NOT NULL,
    "capacityMbps" DOUBLE PRECISION NOT NULL,
    "cost" DOUBLE PRECISION NOT NULL,
    "newCost" DOUBLE PRECISION NOT NULL,
    "action" "LinkAction" NOT NULL,
    "existingLink" TEXT COLLATE "C",
    "nominalLoadMbps" DOUBLE PRECISION NOT NULL,
    "worstScenario" TEXT NOT NULL,
    "worstLoadMbps" DOUBLE PRECISION NOT NULL,

    CONSTRAINT "DesignLink_pkey" PRIMARY KEY ("designId","position")
);

-- CreateTable
CREATE TABLE "DesignHop" (
    "designId" UUID NOT NULL,
    "link" INTEGER NOT NULL,
    "position" INTEGER NOT NULL,
    "span" TEXT COLLATE "C" NOT NULL,
    "spanRevisionId" UUID NOT NULL,

    CONSTRAINT "DesignHop_pkey" PRIMARY KEY ("designId","link","position")
);

-- CreateTable
CREATE TABLE "DesignTunnel" (
    "designId" UUID NOT NULL,
    "position" INTEGER NOT NULL,
    "key" TEXT COLLATE "C" NOT NULL,
    "traffic" TEXT COLLATE "C" NOT NULL,
    "trafficRevisionId" UUID NOT NULL,
    "a" TEXT COLLATE "C" NOT NULL,
    "b" TEXT COLLATE "C" NOT NULL,
    "share" DOUBLE PRECISION NOT NULL,
    "committedMbps" DOUBLE PRECISION NOT NULL,
    "excessMbps" DOUBLE PRECISION NOT NULL,
    "links" INTEGER[],
    "accessLinks" INTEGER[],

    CONSTRAINT "DesignTunnel_pkey" PRIMARY KEY ("designId","position")
);

-- CreateTable
CREATE TABLE "DesignScenario" (
    "designId" UUID NOT NULL,
    "position" INTEGER NOT NULL,
    "failures" JSONB NOT NULL,
    "deadLinks" INTEGER[],
    "lostTunnels" INTEGER[],
    "lostMbps" DOUBLE PRECISION NOT NULL,
    "reroutedCount" INTEGER NOT NULL,
    "maxUtilization" DOUBLE PRECISION NOT NULL,
    "loads" BYTEA NOT NULL,
    "reroutes" BYTEA NOT NULL,

    CONSTRAINT "DesignScenario_pkey" PRIMARY KEY ("designId","position")
);

-- CreateTable
CREATE TABLE "Receipt" (
    "networkId" UUID NOT NULL,
    "idempotencyKey" TEXT NOT NULL,
    "requestHash" TEXT NOT NULL,
    "answer" JSONB NOT NULL,

    CONSTRAINT "Receipt_pkey" PRIMARY KEY ("networkId","idempotencyKey")
);

-- CreateTable
CREATE TABLE "ApiKey" (
    "id" UUID NOT NULL,
    "name" TEXT NOT NULL,
    "secretHash" TEXT NOT NULL,
    "roles" TEXT[],
    "networkKeys" TEXT[],
    "createdAt" TIMESTAMPTZ(3) NOT NULL,
    "revokedAt" TIMESTAMPTZ(3),

    CONSTRAINT "ApiKey_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE UNIQUE INDEX "Network_key_key" ON "Network"("key");

-- CreateIndex
CREATE UNIQUE INDEX "Settings_networkId_key" ON "Settings"("networkId");

-- CreateIndex
CREATE INDEX "TransportLink_networkId_a_idx" ON "TransportLink"("networkId", "a");

-- CreateIndex
CREATE INDEX "TransportLink_networkId_b_idx" ON "TransportLink"("networkId", "b");

-- CreateIndex
CREATE INDEX "DataNode_networkId_station_idx" ON "DataNode"("networkId", "station");

-- CreateIndex
CREATE INDEX "DataNodeHomes_networkId_member_idx" ON "DataNodeHomes"("networkId", "member");

-- CreateIndex
CREATE INDEX "PotentialEdge_networkId_a_idx" ON "PotentialEdge"("networkId", "a");

-- CreateIndex
CREATE INDEX "PotentialEdge_networkId_b_idx" ON "PotentialEdge"("networkId", "b");

-- CreateIndex
CREATE INDEX "Traffic_networkId_a_idx" ON "Traffic"("networkId", "a");

-- CreateIndex
CREATE INDEX "Traffic_networkId_b_idx" ON "Traffic"("networkId", "b");

-- CreateIndex
CREATE INDEX "RiskGroupTransportLinks_networkId_member_idx" ON "RiskGroupTransportLinks"("networkId", "member");

-- CreateIndex
CREATE INDEX "CutPair_networkId_a_idx" ON "CutPair"("networkId", "a");

-- CreateIndex
CREATE INDEX "CutPair_networkId_b_idx" ON "CutPair"("networkId", "b");

-- CreateIndex
CREATE INDEX "ExistingLink_networkId_potentialEdge_idx" ON "ExistingLink"("networkId", "potentialEdge");

-- CreateIndex
CREATE INDEX "ExistingLink_networkId_technology_idx" ON "ExistingLink"("networkId", "technology");

-- CreateIndex
CREATE INDEX "ExistingLinkPath_networkId_member_idx" ON "ExistingLinkPath"("networkId", "member");

-- CreateIndex
CREATE INDEX "Event_networkId_at_idx" ON "Event"("networkId", "at");

-- CreateIndex
CREATE INDEX "Event_subjectId_sequence_idx" ON "Event"("subjectId", "sequence");

-- CreateIndex
CREATE INDEX "Revision_networkId_kind_key_sequence_idx" ON "Revision"("networkId", "kind", "key", "sequence" DESC);

-- CreateIndex
CREATE UNIQUE INDEX "Revision_networkId_sequence_position_key" ON "Revision"("networkId", "sequence", "position");

-- CreateIndex
CREATE UNIQUE INDEX "Snapshot_networkId_sequence_overrideSequence_key" ON "Snapshot"("networkId", "sequence", "overrideSequence");

-- CreateIndex
CREATE INDEX "Run_status_leaseUntil_idx" ON "Run"("status", "leaseUntil");

-- CreateIndex
CREATE INDEX "Run_snapshotId_idx" ON "Run"("snapshotId");

-- CreateIndex
CREATE INDEX "Run_studyId_idx" ON "Run"("studyId");

-- CreateIndex
CREATE UNIQUE INDEX "Run_networkId_sequence_key" ON "Run"("networkId", "sequence");

-- CreateIndex
CREATE UNIQUE INDEX "Study_networkId_sequence_key" ON "Study"("networkId", "sequence");

-- CreateIndex
CREATE INDEX "Design_networkId_sequence_rank_idx" ON "Design"("networkId", "sequence", "rank");

-- CreateIndex
CREATE INDEX "Design_networkId_cost_sequence_rank_idx" ON "Design"("networkId", "cost", "sequence", "rank");

-- CreateIndex
CREATE INDEX "Design_snapshotId_idx" ON "Design"("snapshotId");

-- CreateIndex
CREATE UNIQUE INDEX "Design_runId_rank_key" ON "Design"("runId", "rank");

-- CreateIndex
CREATE UNIQUE INDEX "ApiKey_secretHash_key" ON "ApiKey"("secretHash");

-- AddForeignKey
ALTER TABLE "Settings" ADD CONSTRAINT "Settings_networkId_fkey" FOREIGN KEY ("networkId") REFERENCES "Network"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Station" ADD CONSTRAINT "Station_networkId_fkey" FOREIGN KEY ("networkId") REFERENCES "Network"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "TransportLink" ADD CONSTRAINT "TransportLink_networkId_a_fkey" FOREIGN KEY ("networkId", "a") REFERENCES "Station"("networkId", "key") ON DELETE RESTRICT ON UPDATE RESTRICT;

-- AddForeignKey
ALTER TABLE "TransportLink" ADD CONSTRAINT "TransportLink_networkId_b_fkey" FOREIGN KEY ("networkId", "b") REFERENCES "Station"("networkId", "key") ON DELETE RESTRICT ON UPDATE RESTRICT;

-- AddForeignKey
ALTER TABLE "TransportLink" ADD CONSTRAINT "TransportLink_networkId_fkey" FOREIGN KEY ("networkId") REFERENCES "Network"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "DataNode" ADD CONSTRAINT "DataNode_networkId_station_fkey" FOREIGN KEY ("networkId", "station") REFERENCES "Station"("networkId", "key") ON DELETE RESTRICT ON UPDATE RESTRICT;

-- AddForeignKey
ALTER TABLE "DataNode" ADD CONSTRAINT "DataNode_networkId_fkey" FOREIGN KEY ("networkId") REFERENCES "Network"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "DataNodeHomes" ADD CONSTRAINT "DataNodeHomes_networkId_key_fkey" FOREIGN KEY ("networkId", "key") REFERENCES "DataNode"("networkId", "key") ON DELETE CASCADE ON UPDATE RESTRICT;

-- AddForeignKey
ALTER TABLE "DataNodeHomes" ADD CONSTRAINT "DataNodeHomes_networkId_member_fkey" FOREIGN KEY ("networkId", "member") REFERENCES "DataNode"("networkId", "key") ON DELETE RESTRICT ON UPDATE RESTRICT;

-- AddForeignKey
ALTER TABLE "PotentialEdge" ADD CONSTRAINT "PotentialEdge_networkId_a_fkey" FOREIGN KEY ("networkId", "a") REFERENCES "DataNode"("networkId", "key") ON DELETE RESTRICT ON UPDATE RESTRICT;

-- AddForeignKey
ALTER TABLE "PotentialEdge" ADD CONSTRAINT "PotentialEdge_networkId_b_fkey" FOREIGN KEY ("networkId", "b") REFERENCES "DataNode"("networkId", "key") ON DELETE RESTRICT ON UPDATE RESTRICT;

-- AddForeignKey
ALTER TABLE "PotentialEdge" ADD CONSTRAINT "PotentialEdge_networkId_fkey" FOREIGN KEY ("networkId") REFERENCES "Network"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Technology" ADD CONSTRAINT "Technology_networkId_fkey" FOREIGN KEY ("networkId") REFERENCES "Network"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Traffic" ADD CONSTRAINT "Traffic_networkId_a_fkey" FOREIGN KEY ("networkId", "a") REFERENCES "DataNode"("networkId", "key") ON DELETE RESTRICT ON UPDATE RESTRICT;

-- AddForeignKey
ALTER TABLE "Traffic" ADD CONSTRAINT "Traffic_networkId_b_fkey" FOREIGN KEY ("networkId", "b") REFERENCES "DataNode"("networkId", "key") ON DELETE RESTRICT ON UPDATE RESTRICT;

-- AddForeignKey
ALTER TABLE "Traffic" ADD CONSTRAINT "Traffic_networkId_fkey" FOREIGN KEY ("networkId") REFERENCES "Network"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "ExcessCurvePoint" ADD CONSTRAINT "ExcessCurvePoint_networkId_fkey" FOREIGN KEY ("networkId") REFERENCES "Network"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "RiskGroup" ADD CONSTRAINT "RiskGroup_networkId_fkey" FOREIGN KEY ("networkId") REFERENCES "Network"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "RiskGroupTransportLinks" ADD CONSTRAINT "RiskGroupTransportLinks_networkId_key_fkey" FOREIGN KEY ("networkId", "key") REFERENCES "RiskGroup"("networkId", "key") ON DELETE CASCADE ON UPDATE RESTRICT;

-- AddForeignKey
ALTER TABLE "RiskGroupTransportLinks" ADD CONSTRAINT "RiskGroupTransportLinks_networkId_member_fkey" FOREIGN KEY ("networkId", "member") REFERENCES "TransportLink"("networkId", "key") ON DELETE RESTRICT ON UPDATE RESTRICT;

-- AddForeignKey
ALTER TABLE "CutPair" ADD CONSTRAINT "CutPair_networkId_a_fkey" FOREIGN KEY ("networkId", "a") REFERENCES "TransportLink"("networkId", "key") ON DELETE RESTRICT ON UPDATE RESTRICT;

-- AddForeignKey
ALTER TABLE "CutPair" ADD CONSTRAINT "CutPair_networkId_b_fkey" FOREIGN KEY ("networkId", "b") REFERENCES "TransportLink"("networkId", "key") ON DELETE RESTRICT ON UPDATE RESTRICT;

-- AddForeignKey
ALTER TABLE "CutPair" ADD CONSTRAINT "CutPair_networkId_fkey" FOREIGN KEY ("networkId") REFERENCES "Network"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "ExistingLink" ADD CONSTRAINT "ExistingLink_networkId_potentialEdge_fkey" FOREIGN KEY ("networkId", "potentialEdge") REFERENCES "PotentialEdge"("networkId", "key") ON DELETE RESTRICT ON UPDATE RESTRICT;

-- AddForeignKey
ALTER TABLE "ExistingLink" ADD CONSTRAINT "ExistingLink_networkId_technology_fkey" FOREIGN KEY ("networkId", "technology") REFERENCES "Technology"("networkId", "key") ON DELETE RESTRICT ON UPDATE RESTRICT;

-- AddForeignKey
ALTER TABLE "ExistingLink" ADD CONSTRAINT "ExistingLink_networkId_fkey" FOREIGN KEY ("networkId") REFERENCES "Network"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "ExistingLinkPath" ADD CONSTRAINT "ExistingLinkPath_networkId_key_fkey" FOREIGN KEY ("networkId", "key") REFERENCES "ExistingLink"("networkId", "key") ON DELETE CASCADE ON UPDATE RESTRICT;

-- AddForeignKey
ALTER TABLE "ExistingLinkPath" ADD CONSTRAINT "ExistingLinkPath_networkId_member_fkey" FOREIGN KEY ("networkId", "member") REFERENCES "TransportLink"("networkId", "key") ON DELETE RESTRICT ON UPDATE RESTRICT;

-- AddForeignKey
ALTER TABLE "Event" ADD CONSTRAINT "Event_networkId_fkey" FOREIGN KEY ("networkId") REFERENCES "Network"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Revision" ADD CONSTRAINT "Revision_networkId_sequence_fkey" FOREIGN KEY ("networkId", "sequence") REFERENCES "Event"("networkId", "sequence") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Snapshot" ADD CONSTRAINT "Snapshot_networkId_fkey" FOREIGN KEY ("networkId") REFERENCES "Network"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Run" ADD CONSTRAINT "Run_networkId_fkey" FOREIGN KEY ("networkId") REFERENCES "Network"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Run" ADD CONSTRAINT "Run_snapshotId_fkey" FOREIGN KEY ("snapshotId") REFERENCES "Snapshot"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Run" ADD CONSTRAINT "Run_studyId_fkey" FOREIGN KEY ("studyId") REFERENCES "Study"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Run" ADD CONSTRAINT "Run_replayOfId_fkey" FOREIGN KEY ("replayOfId") REFERENCES "Run"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Study" ADD CONSTRAINT "Study_networkId_fkey" FOREIGN KEY ("networkId") REFERENCES "Network"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Design" ADD CONSTRAINT "Design_networkId_fkey" FOREIGN KEY ("networkId") REFERENCES "Network"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Design" ADD CONSTRAINT "Design_runId_fkey" FOREIGN KEY ("runId") REFERENCES "Run"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Design" ADD CONSTRAINT "Design_snapshotId_fkey" FOREIGN KEY ("snapshotId") REFERENCES "Snapshot"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "DesignDocument" ADD CONSTRAINT "DesignDocument_designId_fkey" FOREIGN KEY ("designId") REFERENCES "Design"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "DesignRouter" ADD CONSTRAINT "DesignRouter_designId_fkey" FOREIGN KEY ("designId") REFERENCES "Design"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "DesignRouter" ADD CONSTRAINT "DesignRouter_dataNodeRevisionId_fkey" FOREIGN KEY ("dataNodeRevisionId") REFERENCES "Revision"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "DesignLink" ADD CONSTRAINT "DesignLink_designId_fkey" FOREIGN KEY ("designId") REFERENCES "Design"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "DesignLink" ADD CONSTRAINT "DesignLink_potentialEdgeRevisionId_fkey" FOREIGN KEY ("potentialEdgeRevisionId") REFERENCES "Revision"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "DesignLink" ADD CONSTRAINT "DesignLink_technologyRevisionId_fkey" FOREIGN KEY ("technologyRevisionId") REFERENCES "Revision"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "DesignHop" ADD CONSTRAINT "DesignHop_designId_link_fkey" FOREIGN KEY ("designId", "link") REFERENCES "DesignLink"("designId", "position") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "DesignHop" ADD CONSTRAINT "DesignHop_spanRevisionId_fkey" FOREIGN KEY ("spanRevisionId") REFERENCES "Revision"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "DesignTunnel" ADD CONSTRAINT "DesignTunnel_designId_fkey" FOREIGN KEY ("designId") REFERENCES "Design"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "DesignTunnel" ADD CONSTRAINT "DesignTunnel_trafficRevisionId_fkey" FOREIGN KEY ("trafficRevisionId") REFERENCES "Revision"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "DesignScenario" ADD CONSTRAINT "DesignScenario_designId_fkey" FOREIGN KEY ("designId") REFERENCES "Design"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Receipt" ADD CONSTRAINT "Receipt_networkId_fkey" FOREIGN KEY ("networkId") REFERENCES "Network"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- Prisma cannot express the rest, nor the COLLATE "C" above, which sorts keys by their bytes.

-- The ranges of src/model/inputs/kinds.ts. NaN sorts above every number, so an upper limit refuses it.
ALTER TABLE "Settings"
    ADD CONSTRAINT "Settings_maxUtilization_check" CHECK ("maxUtilization" > 0 AND "maxUtilization" <= 1),
    ADD CONSTRAINT "Settings_maxFailureUtilization_check" CHECK ("maxFailureUtilization" > 0 AND "maxFailureUtilization" <= 1),
    ADD CONSTRAINT "Settings_growthFactor_check" CHECK ("growthFactor" > 0 AND "growthFactor" <= 1e6),
    ADD CONSTRAINT "Settings_failureExcessShare_check" CHECK ("failureExcessShare" BETWEEN 0 AND 1),
    ADD CONSTRAINT "Settings_maxTunnelKm_check" CHECK ("maxTunnelKm" > 0 AND "maxTunnelKm" <= 1e12),
    ADD CONSTRAINT "Settings_maxTunnelMbps_check" CHECK ("maxTunnelMbps" > 0 AND "maxTunnelMbps" <= 1e12),
    ADD CONSTRAINT "Settings_key_check" CHECK ("key" = 'settings');

ALTER TABLE "Station"
    ADD CONSTRAINT "Station_latitude_check" CHECK ("latitude" BETWEEN -90 AND 90),
    ADD CONSTRAINT "Station_longitude_check" CHECK ("longitude" BETWEEN -180 AND 180),
    ADD CONSTRAINT "Station_x_check" CHECK ("x" BETWEEN -1e9 AND 1e9),
    ADD CONSTRAINT "Station_y_check" CHECK ("y" BETWEEN -1e9 AND 1e9),
    ADD CONSTRAINT "Station_position_check" CHECK (
        ("latitude" IS NULL) = ("longitude" IS NULL)
        AND ("x" IS NULL) = ("y" IS NULL)
        AND ("latitude" IS NULL OR "x" IS NULL)
    );

ALTER TABLE "TransportLink"
    ADD CONSTRAINT "TransportLink_lengthKm_check" CHECK ("lengthKm" BETWEEN 0 AND 1e6),
    ADD CONSTRAINT "TransportLink_ends_check" CHECK ("a" <> "b");

ALTER TABLE "DataNode"
    ADD CONSTRAINT "DataNode_routerCost_check" CHECK ("routerCost" BETWEEN 0 AND 1e12);

ALTER TABLE "PotentialEdge"
    ADD CONSTRAINT "PotentialEdge_ends_check" CHECK ("a" <> "b");

ALTER TABLE "Technology"
    ADD CONSTRAINT "Technology_capacityMbps_check" CHECK ("capacityMbps" > 0 AND "capacityMbps" <= 1e12),
    ADD CONSTRAINT "Technology_costPerKm_check" CHECK ("costPerKm" BETWEEN 0 AND 1e12),
    ADD CONSTRAINT "Technology_fixedCost_check" CHECK ("fixedCost" BETWEEN 0 AND 1e12),
    ADD CONSTRAINT "Technology_reachKm_check" CHECK ("reachKm" > 0 AND "reachKm" <= 1e12),
    ADD CONSTRAINT "Technology_speedMbps_check" CHECK ("speedMbps" > 0 AND "speedMbps" <= 1e12);

ALTER TABLE "Traffic"
    ADD CONSTRAINT "Traffic_committedMbps_check" CHECK ("committedMbps" BETWEEN 0 AND 1e12),
    ADD CONSTRAINT "Traffic_excessMbps_check" CHECK ("excessMbps" BETWEEN 0 AND 1e12),
    ADD CONSTRAINT "Traffic_ends_check" CHECK ("a" <> "b");

ALTER TABLE "ExcessCurvePoint"
    ADD CONSTRAINT "ExcessCurvePoint_soldMbps_check" CHECK ("soldMbps" BETWEEN 0 AND 1e12),
    ADD CONSTRAINT "ExcessCurvePoint_neededMbps_check" CHECK ("neededMbps" BETWEEN 0 AND 1e12),
    ADD CONSTRAINT "ExcessCurvePoint_origin_check" CHECK ("soldMbps" > 0 OR "neededMbps" = 0);

ALTER TABLE "CutPair"
    ADD CONSTRAINT "CutPair_ends_check" CHECK ("a" <> "b");

-- History is only ever added to.
CREATE FUNCTION refuse_change() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    RAISE EXCEPTION '% is append-only: % is refused', TG_TABLE_NAME, TG_OP;
END;
$$;

CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON "Event"
    FOR EACH STATEMENT EXECUTE FUNCTION refuse_change();

CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON "Revision"
    FOR EACH STATEMENT EXECUTE FUNCTION refuse_change();

CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON "Snapshot"
    FOR EACH STATEMENT EXECUTE FUNCTION refuse_change();

CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON "Design"
    FOR EACH STATEMENT EXECUTE FUNCTION refuse_change();

CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON "DesignDocument"
    FOR EACH STATEMENT EXECUTE FUNCTION refuse_change();

CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON "DesignRouter"
    FOR EACH STATEMENT EXECUTE FUNCTION refuse_change();

CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON "DesignLink"
    FOR EACH STATEMENT EXECUTE FUNCTION refuse_change();

CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON "DesignHop"
    FOR EACH STATEMENT EXECUTE FUNCTION refuse_change();

CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON "DesignTunnel"
    FOR EACH STATEMENT EXECUTE FUNCTION refuse_change();

CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON "DesignScenario"
    FOR EACH STATEMENT EXECUTE FUNCTION refuse_change();
