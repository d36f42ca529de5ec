import type { ReactNode } from 'react';
import { Field, Form } from '../ui/form.js';
import { Card, Title } from '../ui/layout.js';
import { TopBar } from './topBar.js';

const REFUSED = 'The server does not accept that key. It may be mistyped, expired or revoked.';

export function SignIn({
  refused,
  onKey,
}: {
  refused: boolean;
  onKey: (key: string) => void;
}): ReactNode {
  return (
    <>
      <TopBar />
      <main id="main" className="sign-in">
        <Title>Sign in</Title>
        <Card>
          <Form
            submit="Sign in"
            problems={refused ? [REFUSED] : []}
            onSubmit={({ text }) => onKey(text('key'))}
          >
            <Field label="API key" hint="It is kept until you close this tab.">
              <input name="key" type="password" pattern="\s*[!-~]+\s*" required autoFocus />
            </Field>
          </Form>
        </Card>
        <p className="muted">
          An administrator makes keys with <code>morn keys create</code>.
        </p>
      </main>
    </>
  );
}
