FROM node:24-bookworm-slim AS build
WORKDIR /app
COPY package.json package-lock.json ./
RUN npm ci --ignore-scripts --no-audit --no-fund
COPY . .
RUN npm run build
# Prisma's command line and TypeScript are optional peers of its client: --omit=dev keeps them.
RUN npm prune --omit=dev --omit=optional --ignore-scripts --no-audit --no-fund

FROM node:24-bookworm-slim
WORKDIR /app
COPY --from=build /app/package.json /app/schema.graphql ./
COPY --from=build /app/node_modules node_modules
COPY --from=build /app/dist dist
COPY --from=build /app/prisma prisma
COPY --from=build /app/data data
RUN ln -s /app/dist/cli/main.js /usr/local/bin/morn && install -d -o node -g node /data
ENV NODE_ENV=production MORN_HOST=0.0.0.0 MORN_DATA_DIR=/data
USER node
EXPOSE 4000
ENTRYPOINT ["morn"]
CMD ["serve"]
