//! The catalogue of null models.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

use crate::ShuffleError;

/// One null model.
///
/// An *event* is one link in one slot, or at one instant. A *run* is a link's maximal stretch of
/// consecutive slots, or in continuous time one of its intervals. A *timeline* is all of a link's
/// times.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Model {
    /// Keeps the number of links in each snapshot.
    Snapshot,
    /// Keeps each node's degree in each snapshot.
    SnapshotDegree,
    /// Keeps each snapshot's shape.
    SnapshotIsomorphic,
    /// Keeps the snapshots, empty ones too, in any order.
    Sequence,
    /// Keeps the snapshots, and which slots are empty.
    SequenceActive,
    /// Keeps the timelines, on any node pairs.
    Link,
    /// Keeps the timelines and the aggregated degrees.
    LinkDegree,
    /// Keeps the timelines, the aggregated degrees, and that the aggregated graph is connected.
    LinkConnected,
    /// Keeps the timelines, and the number of links between each two groups.
    LinkGroups,
    /// Keeps the timelines and the aggregated graph.
    LinkTopology,
    /// Keeps the timelines, the aggregated graph and each link's number of events.
    LinkWeight,
    /// Keeps the aggregated graph.
    Timeline,
    /// Keeps the aggregated graph and the lengths of all runs, on any of its links.
    TimelineRuns,
    /// Keeps each link's number of events.
    TimelineWeight,
    /// Keeps each link's number of events, and its first and last time.
    TimelineEnds,
    /// Keeps each link's run lengths.
    TimelineLocal,
    /// Keeps each timeline up to rotation in T.
    TimelineShift,
    /// Keeps each link's first time and the gaps between its events.
    InterEvent,
    /// Keeps each link's first time, run lengths and gaps between runs.
    Interval,
    /// Keeps each link's number of events and each slot's.
    Timestamp,
    /// Keeps the stream and the group sizes.
    Groups,
}

struct Entry {
    model: Model,
    name: &'static str,
    notation: &'static str,
    keeps: &'static str,
    destroys: &'static str,
}

/// In the order of the variants.
const CATALOGUE: [Entry; 21] = [
    Entry {
        model: Model::Snapshot,
        name: "snapshot",
        notation: "P[t]",
        keeps: "the number of links in each snapshot",
        destroys: "who is linked to whom, and all memory from one slot to the next",
    },
    Entry {
        model: Model::SnapshotDegree,
        name: "snapshot-degree",
        notation: "P[d]",
        keeps: "each node's degree in each snapshot",
        destroys: "the choice of partners, and how long links last",
    },
    Entry {
        model: Model::SnapshotIsomorphic,
        name: "snapshot-isomorphic",
        notation: "P[iso(Γ)]",
        keeps: "each snapshot's shape",
        destroys: "which nodes play which part in it, and how long links last",
    },
    Entry {
        model: Model::Sequence,
        name: "sequence",
        notation: "P[p_T(Γ)]",
        keeps: "the snapshots, empty ones too, in any order",
        destroys: "the order of the snapshots, and with it rhythms and bursts",
    },
    Entry {
        model: Model::SequenceActive,
        name: "sequence-active",
        notation: "P[p_T(Γ), sgn(A)]",
        keeps: "the snapshots, and which slots are empty",
        destroys: "the order of the snapshots that have links",
    },
    Entry {
        model: Model::Link,
        name: "link",
        notation: "P[p_L(Θ)]",
        keeps: "the timelines, on any node pairs",
        destroys: "the aggregated graph, degrees and groups included",
    },
    Entry {
        model: Model::LinkDegree,
        name: "link-degree",
        notation: "P[k, p_L(Θ)]",
        keeps: "the timelines and the aggregated degrees",
        destroys: "the aggregated graph beyond its degrees",
    },
    Entry {
        model: Model::LinkConnected,
        name: "link-connected",
        notation: "P[k, I_λ, p_L(Θ)]",
        keeps: "the timelines, the aggregated degrees, and that the aggregated graph is connected",
        destroys: "the aggregated graph beyond its degrees and being connected",
    },
    Entry {
        model: Model::LinkGroups,
        name: "link-groups",
        notation: "P[p_L(Θ), σ, Σ_L]",
        keeps: "the timelines, and the number of links between each two groups",
        destroys: "the aggregated graph beyond its groups",
    },
    Entry {
        model: Model::LinkTopology,
        name: "link-topology",
        notation: "P[L, p_L(Θ)]",
        keeps: "the timelines and the aggregated graph",
        destroys: "which link has which timeline, and so where the strong links are",
    },
    Entry {
        model: Model::LinkWeight,
        name: "link-weight",
        notation: "P[w, p_L(Θ)]",
        keeps: "the timelines, the aggregated graph and each link's number of events",
        destroys: "the timing of a link relative to its neighbours",
    },
    Entry {
        model: Model::Timeline,
        name: "timeline",
        notation: "P[L, E]",
        keeps: "the aggregated graph",
        destroys: "the links' weights, and all timing",
    },
    Entry {
        model: Model::TimelineRuns,
        name: "timeline-runs",
        notation: "P[L, p(τ)]",
        keeps: "the aggregated graph and the lengths of all runs, on any of its links",
        destroys: "the links' weights, and when runs happen",
    },
    Entry {
        model: Model::TimelineWeight,
        name: "timeline-weight",
        notation: "P[w]",
        keeps: "each link's number of events",
        destroys: "all timing: rhythms, bursts and how long links last",
    },
    Entry {
        model: Model::TimelineEnds,
        name: "timeline-ends",
        notation: "P[w, t¹, tʷ]",
        keeps: "each link's number of events, and its first and last time",
        destroys: "all timing within a link's lifetime",
    },
    Entry {
        model: Model::TimelineLocal,
        name: "timeline-local",
        notation: "P[π_L(τ)]",
        keeps: "each link's run lengths",
        destroys: "when runs happen: rhythms and bursts",
    },
    Entry {
        model: Model::TimelineShift,
        name: "timeline-shift",
        notation: "P[per(Θ)]",
        keeps: "each timeline up to rotation in T",
        destroys: "the timing of links relative to each other and to the clock",
    },
    Entry {
        model: Model::InterEvent,
        name: "inter-event",
        notation: "P[π_L(Δτ), t¹]",
        keeps: "each link's first time and the gaps between its events",
        destroys: "the order of the gaps, and so runs and memory",
    },
    Entry {
        model: Model::Interval,
        name: "interval",
        notation: "P[π_L(τ), π_L(Δτ), t¹]",
        keeps: "each link's first time, run lengths and gaps between runs",
        destroys: "the order of the runs and of the gaps",
    },
    Entry {
        model: Model::Timestamp,
        name: "timestamp",
        notation: "P[w, t]",
        keeps: "each link's number of events and each slot's",
        destroys: "bursts on single links, how long links last, and their timing relative to each other",
    },
    Entry {
        model: Model::Groups,
        name: "groups",
        notation: "P[G, p(σ)]",
        keeps: "the stream and the group sizes",
        destroys: "who is in which group",
    },
];

impl Model {
    /// Every model.
    pub fn all() -> impl Iterator<Item = Self> + Clone {
        CATALOGUE.iter().map(|entry| entry.model)
    }

    /// Its name in commands and tables.
    pub fn name(self) -> &'static str {
        CATALOGUE[self as usize].name
    }

    /// Its name in Gauvin et al.
    pub fn notation(self) -> &'static str {
        CATALOGUE[self as usize].notation
    }

    /// What it keeps, beside V, T and the number of events.
    pub fn keeps(self) -> &'static str {
        CATALOGUE[self as usize].keeps
    }

    /// What it makes random.
    pub fn destroys(self) -> &'static str {
        CATALOGUE[self as usize].destroys
    }

    /// Whether it is drawn by a Markov chain, whose length is
    /// [`sweeps`](crate::ShuffleOptions::sweeps). The others are drawn exactly.
    pub fn is_chain(self) -> bool {
        use Model::*;
        matches!(self, SnapshotDegree | LinkDegree | LinkConnected | TimelineRuns | Timestamp)
    }

    /// Whether it can put an event at a time when there was none.
    pub(crate) fn fills_gaps(self) -> bool {
        use Model::*;
        let timelines = matches!(self, Timeline | TimelineRuns | TimelineWeight | TimelineEnds);
        timelines
            || matches!(self, Sequence | TimelineLocal | TimelineShift | InterEvent | Interval)
    }

    pub(crate) fn names() -> String {
        CATALOGUE.map(|entry| entry.name).join(", ")
    }
}

impl FromStr for Model {
    type Err = ShuffleError;

    fn from_str(name: &str) -> Result<Self, ShuffleError> {
        let found = Self::all().find(|model| model.name() == name.trim());
        found.ok_or_else(|| ShuffleError::UnknownModel(name.to_owned()))
    }
}

impl fmt::Display for Model {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}
