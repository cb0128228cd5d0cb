//! Statistics by name, wherever they come from.

use std::str::FromStr;

use itertools::Itertools;

use crate::community::{self, CommunityError, CommunityOptions, CommunityStatistic};
use crate::window::{Measure, Statistic};

/// A statistic that `track` and `compare` can be asked for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Column {
    /// One of the graph.
    Graph(Statistic),
    /// One of its communities.
    Community(CommunityStatistic),
}

impl Column {
    fn all() -> impl Iterator<Item = (Self, &'static str)> {
        let graph = Statistic::all().map(|statistic| (Self::Graph(statistic), statistic.name()));
        graph.chain(
            CommunityStatistic::all()
                .map(|statistic| (Self::Community(statistic), statistic.name())),
        )
    }

    /// All their names, as a list for people.
    pub fn names() -> String {
        Self::all().map(|(_, name)| name).join(", ")
    }
}

impl FromStr for Column {
    type Err = String;

    fn from_str(wanted: &str) -> Result<Self, String> {
        let found = Self::all().find(|&(_, name)| name == wanted.trim()).map(|(column, _)| column);
        found
            .ok_or_else(|| format!("{wanted:?} is not a statistic; choose among {}", Self::names()))
    }
}

/// The measures for `columns`, or the default ones if there are none. Those of the communities share
/// one search, and so stand together.
pub fn measures(
    columns: &[Column],
    has_groups: bool,
    options: &CommunityOptions,
) -> Result<Vec<Measure>, CommunityError> {
    let of_communities = |column: &Column| {
        if let &Column::Community(statistic) = column { Some(statistic) } else { None }
    };
    let shared = columns.iter().filter_map(of_communities).unique().collect_vec();
    let measure = |column: &Column| match *column {
        Column::Graph(statistic) => Some(Ok(statistic.into())),
        Column::Community(statistic) => {
            (statistic == shared[0]).then(|| community::measure(&shared, options))
        }
    };
    match columns {
        [] => Ok(Statistic::updated(has_groups).into_iter().map_into().collect()),
        _ => columns.iter().unique().filter_map(measure).collect(),
    }
}
