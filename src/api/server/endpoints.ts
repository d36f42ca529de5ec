/** The schemas that are served, under the access rules and the limits. */
import { Kind, type DocumentNode, type GraphQLSchema, type OperationDefinitionNode } from 'graphql';
import type { Planner } from '../../planning/planner.js';
import { guardSchema } from '../access/guardSchema.js';
import type { Context } from '../context.js';
import { buildSubgraphSchema } from '../federation/subgraphSchema.js';
import { assertAffordable, type Budget } from '../limits/budget.js';
import { meterSchema } from '../limits/meterSchema.js';
import { estimateCost } from '../limits/queryCost.js';
import { buildSchema } from '../schema.js';
import type { Limits } from './serverConfig.js';
import type { Trace } from './trace.js';

export type RequestContext = Context & { readonly trace: Trace; budget: Budget };

const BUILDERS = { '/graphql': buildSchema, '/subgraph': buildSubgraphSchema };
const LONGEST_LOGGED_NAME = 100;

export type Endpoint = keyof typeof BUILDERS;
export const ENDPOINTS = Object.keys(BUILDERS) as Endpoint[];

export class Endpoints {
  private readonly schemas: Partial<Record<Endpoint, GraphQLSchema>> = {};

  constructor(
    readonly planner: Planner,
    readonly limits: Limits,
  ) {}

  get schema(): GraphQLSchema {
    return this.schemaAt('/graphql');
  }

  /** Each is built when it is first needed. */
  schemaAt(endpoint: Endpoint): GraphQLSchema {
    if (!this.schemas[endpoint]) {
      const schema = BUILDERS[endpoint]();
      guardSchema(schema, this.planner);
      meterSchema(schema);
      this.schemas[endpoint] = schema;
    }
    return this.schemas[endpoint];
  }

  /** Refuses a valid operation that costs too much, and notes in the trace what it is. */
  assess(
    document: DocumentNode,
    operation: OperationDefinitionNode,
    variables: Readonly<Record<string, unknown>> | null | undefined,
    trace: Trace,
    schema = this.schema,
  ): void {
    const [first] = operation.selectionSet.selections;
    const root = schema.getRootType(operation.operation)!.name;
    trace.field = first.kind === Kind.FIELD ? `${root}.${first.name.value}` : root;
    trace.operationName = operation.name?.value.slice(0, LONGEST_LOGGED_NAME);
    trace.cost = estimateCost(schema, document, operation, variables ?? {});
    assertAffordable(trace.cost, this.limits.cost);
  }
}
