/** The explorer's tabs. They run on a server that has East. */
export const EXAMPLES: readonly { readonly query: string }[] = [
  `# Ctrl-Enter runs, and Ctrl-Space completes.
# Requests carry the key that you signed in with.
query Networks {
  networks {
    nodes {
      id
      key
      stations { totalCount }
      traffic { totalCount }
      latestDesign(whatIfs: false) { outcome cost currency gap stale }
      planOfRecord { cost }
    }
  }
}`,
  `# East's links, the fullest first.
query Links {
  network(key: "east") {
    latestDesign(whatIfs: false) {
      cost
      links(orderBy: UTILIZATION, direction: DESC) {
        nodes {
          a { key }
          b { key }
          technology { capacityMbps }
          path { key lengthKm }
          cost
          worstCase { utilization scenario { key } }
        }
      }
    }
  }
}`,
  `# What the worst cuts take down and move.
query Cuts {
  network(key: "east") {
    latestDesign(whatIfs: false) {
      worstScenarios(first: 3) {
        key
        maxUtilization
        deadLinks { key }
        reroutes(first: 5) {
          totalCount
          nodes { tunnel { key } links { key } lengthKm }
        }
      }
    }
  }
}`,
  `# The design's inputs, and who wrote them.
query Trace {
  network(key: "east") {
    latestDesign(whatIfs: false) {
      stale
      run { solverVersion options { method seed } }
      snapshot {
        hash
        traffic(first: 5) {
          nodes { key committedMbps revision { version actor source at } }
        }
      }
    }
  }
}`,
  `# Makes a ring. Copy its id to the Solve tab.
mutation Import {
  importNetwork(
    input: {
      key: "ring"
      mode: REPLACE
      format: GML
      content: """
      graph [
        node [ id 0 label "Lyon" Latitude 45.76 Longitude 4.84 ]
        node [ id 1 label "Geneva" Latitude 46.20 Longitude 6.14 ]
        node [ id 2 label "Turin" Latitude 45.07 Longitude 7.69 ]
        edge [ source 0 target 1 ]
        edge [ source 1 target 2 ]
        edge [ source 2 target 0 ]
      ]
      """
    }
  ) {
    network { id }
    warnings { message }
    userErrors { code message path }
  }
}`,
  `# Put a network's id under Variables:
#   {"networkId": "<id>"}
mutation Solve($networkId: ID!) {
  solve(input: { networkId: $networkId, options: { timeLimitSeconds: 5 }, waitSeconds: 30 }) {
    run {
      status
      outcome
      reasons { message }
      design { cost lowerBound gap }
    }
    userErrors { code message path }
  }
}`,
  `# Put a network's id under Variables:
#   {"networkId": "<id>"}
subscription Changes($networkId: ID!) {
  networkChanged(networkId: $networkId) {
    sequence
    latestDesign(whatIfs: false) { cost stale }
  }
}`,
].map((query) => ({ query: `${query}\n` }));
