import react from '@vitejs/plugin-react';
import { defineConfig } from 'vite';

export default defineConfig({
  plugins: [react()],
  build: { outDir: '../../dist/web', emptyOutDir: true },
  server: {
    proxy: { '^/(graphql|downloads|explorer/)': { target: 'http://127.0.0.1:4000', ws: true } },
  },
});
