//! The statistics that can be followed by name.

use std::fmt;
use std::str::FromStr;

use linkstream_engine::Tracked;
use linkstream_graph::StreamGraph;
use serde::{Deserialize, Serialize};

use crate::WindowError;

/// A statistic of the graph in a window.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Statistic {
    /// The nodes that are present.
    Nodes,
    /// The nodes that have a link.
    Active,
    /// The pairs that are linked.
    Edges,
    /// The share of the pairs of present nodes that are linked.
    Density,
    /// The mean degree of the present nodes.
    MeanDegree,
    /// The largest degree.
    MaxDegree,
    /// The triangles.
    Triangles,
    /// The mean local clustering of the present nodes, one of degree under 2 counting as 0.
    Clustering,
    /// The share of the paths of two links that are closed.
    Transitivity,
    /// The correlation of the degrees at the two ends of a link.
    Assortativity,
    /// Newman's Q for the stream's groups.
    Modularity,
    /// The size of E inside the window: slots, length, or instants.
    Activity,
    /// The connected components, isolated nodes included. Searched anew in each window.
    Components,
    /// The nodes of the largest component. Searched anew in each window.
    LargestComponent,
}

const NAMES: [(Statistic, &str); 14] = [
    (Statistic::Nodes, "nodes"),
    (Statistic::Active, "active"),
    (Statistic::Edges, "edges"),
    (Statistic::Density, "density"),
    (Statistic::MeanDegree, "mean_degree"),
    (Statistic::MaxDegree, "max_degree"),
    (Statistic::Triangles, "triangles"),
    (Statistic::Clustering, "clustering"),
    (Statistic::Transitivity, "transitivity"),
    (Statistic::Assortativity, "assortativity"),
    (Statistic::Modularity, "modularity"),
    (Statistic::Activity, "activity"),
    (Statistic::Components, "components"),
    (Statistic::LargestComponent, "largest_component"),
];

impl Statistic {
    /// Every statistic.
    pub fn all() -> impl Iterator<Item = Self> + Clone {
        NAMES.iter().map(|&(statistic, _)| statistic)
    }

    /// Those that the engine updates: all up to modularity, which needs `stream` to have groups.
    pub fn defaults(stream: &StreamGraph) -> Vec<Self> {
        Self::updated(stream.groups().is_some())
    }

    /// Those that the engine updates, with or without modularity.
    #[doc(hidden)]
    pub fn updated(with_modularity: bool) -> Vec<Self> {
        Self::all().take(Self::Modularity as usize + usize::from(with_modularity)).collect()
    }

    /// The name of its column.
    pub fn name(self) -> &'static str {
        NAMES[self as usize].1
    }

    pub(crate) fn names() -> String {
        NAMES.map(|(_, name)| name).join(", ")
    }

    pub(crate) fn tracked(self) -> Tracked {
        match self {
            Self::Triangles | Self::Transitivity => Tracked::DEGREES.with_triangles(),
            Self::Clustering => Tracked::DEGREES.with_clustering(),
            Self::Assortativity => Tracked::DEGREES.with_assortativity(),
            _ => Tracked::DEGREES,
        }
    }
}

impl FromStr for Statistic {
    type Err = WindowError;

    fn from_str(name: &str) -> Result<Self, WindowError> {
        let found = Self::all().find(|statistic| statistic.name() == name);
        found.ok_or_else(|| WindowError::UnknownStatistic(name.to_owned()))
    }
}

impl AsRef<str> for Statistic {
    fn as_ref(&self) -> &str {
        self.name()
    }
}

impl fmt::Display for Statistic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}
