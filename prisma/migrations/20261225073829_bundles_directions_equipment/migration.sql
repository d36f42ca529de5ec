-- AlterEnum
ALTER TYPE "LinkAction" ADD VALUE 'DOWNSIZE';

-- AlterTable
ALTER TABLE "DataNode" ADD COLUMN     "chassisCost" DOUBLE PRECISION,
ADD COLUMN     "slots" INTEGER;

-- AlterTable
ALTER TABLE "DesignLink" ADD COLUMN     "addedMembers" INTEGER,
ADD COLUMN     "members" INTEGER,
ADD COLUMN     "nominalForwardMbps" DOUBLE PRECISION,
ADD COLUMN     "nominalReverseMbps" DOUBLE PRECISION,
ADD COLUMN     "worstForwardMbps" DOUBLE PRECISION,
ADD COLUMN     "worstReverseMbps" DOUBLE PRECISION;

-- AlterTable
ALTER TABLE "DesignScenario" ADD COLUMN     "reverseLoads" BYTEA;

-- AlterTable
ALTER TABLE "DesignTunnel" ADD COLUMN     "reverseCommittedMbps" DOUBLE PRECISION,
ADD COLUMN     "reverseExcessMbps" DOUBLE PRECISION;

-- AlterTable
ALTER TABLE "ExistingLink" ADD COLUMN     "members" INTEGER NOT NULL DEFAULT 1;

-- AlterTable
ALTER TABLE "Settings" ADD COLUMN     "surviveRouterFailures" BOOLEAN NOT NULL DEFAULT false;

-- AlterTable
ALTER TABLE "Technology" ADD COLUMN     "cardCost" DOUBLE PRECISION NOT NULL DEFAULT 0,
ADD COLUMN     "maxMembers" INTEGER NOT NULL DEFAULT 1,
ADD COLUMN     "portsPerCard" INTEGER;

-- AlterTable
ALTER TABLE "Traffic" ADD COLUMN     "reverseCommittedMbps" DOUBLE PRECISION,
ADD COLUMN     "reverseExcessMbps" DOUBLE PRECISION;

-- AlterTable
ALTER TABLE "TransportLink" ADD COLUMN     "maxWavelengths" INTEGER;

-- The limits of src/model/inputs/kinds.ts.
ALTER TABLE "TransportLink"
    ADD CONSTRAINT "TransportLink_maxWavelengths_check" CHECK ("maxWavelengths" BETWEEN 0 AND 1e6);

ALTER TABLE "DataNode"
    ADD CONSTRAINT "DataNode_slots_check" CHECK ("slots" BETWEEN 1 AND 1e6),
    ADD CONSTRAINT "DataNode_chassisCost_check" CHECK ("chassisCost" BETWEEN 0 AND 1e12);

ALTER TABLE "Technology"
    ADD CONSTRAINT "Technology_maxMembers_check" CHECK ("maxMembers" BETWEEN 1 AND 1024),
    ADD CONSTRAINT "Technology_portsPerCard_check" CHECK ("portsPerCard" BETWEEN 1 AND 1e6),
    ADD CONSTRAINT "Technology_cardCost_check" CHECK ("cardCost" BETWEEN 0 AND 1e12);

ALTER TABLE "Traffic"
    ADD CONSTRAINT "Traffic_reverseCommittedMbps_check" CHECK ("reverseCommittedMbps" BETWEEN 0 AND 1e12),
    ADD CONSTRAINT "Traffic_reverseExcessMbps_check" CHECK ("reverseExcessMbps" BETWEEN 0 AND 1e12);

ALTER TABLE "ExistingLink"
    ADD CONSTRAINT "ExistingLink_members_check" CHECK ("members" BETWEEN 1 AND 1024);
