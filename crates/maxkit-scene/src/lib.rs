//! Nodes, modifier stacks and materials on maxkit's reference graph.
