FROM node:24-slim AS build
WORKDIR /source
COPY package.json package-lock.json .npmrc ./
RUN npm ci --ignore-scripts --no-audit --no-fund
COPY . .
# The image holds what the package holds, with the lock file's versions of its dependencies.
RUN npm pack \
  && tar -xzf boltvault-*.tgz \
  && npm prune --omit=dev --ignore-scripts --no-audit --no-fund \
  && mv node_modules package/

FROM node:24-slim
WORKDIR /app
COPY --from=build /source/package ./
RUN chmod +x dist/boltvault.js \
  && ln -s /app/dist/boltvault.js /usr/local/bin/boltvault \
  && install -d -o node -g node -m 700 /data
USER node
ENV HOST=0.0.0.0 PORT=3000 DATA_DIR=/data
EXPOSE 3000
# Not /api/ready, whose queries would keep an idle database awake.
HEALTHCHECK --interval=15s --timeout=5s --start-period=60s \
  CMD ["node", "-e", "fetch(`http://127.0.0.1:${process.env.PORT}/api/health`).then((reply) => process.exit(reply.ok ? 0 : 1))"]
# No shell or npm stands in between, so SIGTERM reaches the server, which settles open requests before it exits.
ENTRYPOINT ["boltvault"]
CMD ["serve"]
