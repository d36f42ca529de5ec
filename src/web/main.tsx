import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { App } from './app.js';
import { CrashGuard } from './ui/crashGuard.js';
import { forgetExplorerKeys } from './explorer/forgetKeys.js';
import './styles/index.css';
import { AddressProvider } from './ui/address.js';

forgetExplorerKeys(localStorage);
createRoot(document.getElementById('root')!).render(
  <StrictMode>
    <CrashGuard>
      <AddressProvider>
        <App />
      </AddressProvider>
    </CrashGuard>
  </StrictMode>,
);
