import { lazy, Suspense, type ReactNode } from 'react';
import { Route, Switch } from 'wouter';
import { DesignPage } from './designs/designPage.js';
import { DesignsPage } from './designs/designsPage.js';
import { EvaluationPage } from './evaluation/evaluationPage.js';
import { EventPage } from './history/eventPage.js';
import { HistoryPage } from './history/historyPage.js';
import { InputsPage } from './inputs/inputsPage.js';
import { NetworkFrame } from './networks/networkFrame.js';
import { NetworksPage } from './networks/networksPage.js';
import { OverviewPage } from './networks/overviewPage.js';
import { fromSegment } from './paths.js';
import { PlanPage } from './plan/planPage.js';
import { RoadmapPage } from './roadmaps/roadmapPage.js';
import { RoadmapsPage } from './roadmaps/roadmapsPage.js';
import { RunPage } from './runs/runPage.js';
import { RunsPage } from './runs/runsPage.js';
import { SessionGate } from './session/sessionGate.js';
import { StudiesPage } from './studies/studiesPage.js';
import { StudyPage } from './studies/studyPage.js';
import { NotFound } from './ui/states.js';

/** Most visits do without its megabyte. */
const ExplorerPage = lazy(async () => ({
  default: (await import('./explorer/explorerPage.js')).ExplorerPage,
}));

export function App(): ReactNode {
  return (
    <SessionGate>
      <Switch>
        <Route path="/" component={NetworksPage} />
        <Route path={/^\/(explorer|graphql)\/?$/}>
          <Suspense>
            <ExplorerPage />
          </Suspense>
        </Route>
        <Route path="/networks/:key/*?">
          {({ key }) => (
            <NetworkFrame key={key} networkKey={fromSegment(key)}>
              <NetworkRoutes />
            </NetworkFrame>
          )}
        </Route>
        <Route component={NotFound} />
      </Switch>
    </SessionGate>
  );
}

function NetworkRoutes(): ReactNode {
  return (
    <Switch>
      <Route path="/networks/:key" component={OverviewPage} />
      <Route path="/networks/:key/inputs/:kind?">
        {({ kind }) => <InputsPage key={kind} slug={kind} />}
      </Route>
      <Route path="/networks/:key/evaluation" component={EvaluationPage} />
      <Route path="/networks/:key/plan" component={PlanPage} />
      <Route path="/networks/:key/runs" component={RunsPage} />
      <Route path="/networks/:key/runs/:id">
        {({ id }) => <RunPage key={id} id={fromSegment(id)} />}
      </Route>
      <Route path="/networks/:key/designs" component={DesignsPage} />
      <Route path="/networks/:key/designs/:id/:view?">
        {({ id, view }) => <DesignPage key={id} id={fromSegment(id)} view={view} />}
      </Route>
      <Route path="/networks/:key/studies" component={StudiesPage} />
      <Route path="/networks/:key/studies/:id">
        {({ id }) => <StudyPage key={id} id={fromSegment(id)} />}
      </Route>
      <Route path="/networks/:key/roadmaps" component={RoadmapsPage} />
      <Route path="/networks/:key/roadmaps/:id">
        {({ id }) => <RoadmapPage key={id} id={fromSegment(id)} />}
      </Route>
      <Route path="/networks/:key/history" component={HistoryPage} />
      <Route path="/networks/:key/history/:id">
        {({ id }) => <EventPage key={id} id={fromSegment(id)} />}
      </Route>
      <Route component={NotFound} />
    </Switch>
  );
}
