/** For Prisma's own tools. morn does not read this, and `prisma generate` needs no database. */
import { defineConfig } from 'prisma/config';

export default defineConfig({
  schema: 'prisma/schema.prisma',
  migrations: { path: 'prisma/migrations' },
  datasource: { url: process.env.DATABASE_URL?.trim() || undefined },
});
