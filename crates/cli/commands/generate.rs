use std::path::PathBuf;

use anyhow::Result;
use clap::Args;
use linkstream::front;
use linkstream::generate::School;

use crate::output::{Format, OutputArgs};

/// Write a synthetic log
#[derive(Debug, Args)]
#[command(
    after_help = "Example:\n  linkstream generate --days 5 -o week.csv --groups-output classes.csv"
)]
pub(crate) struct Generate {
    /// The number of classes
    #[arg(long, value_name = "N", default_value_t = School::default().classes)]
    classes: u32,

    /// The pupils in each class
    #[arg(long, value_name = "N", default_value_t = School::default().class_size)]
    class_size: u32,

    /// The number of days
    #[arg(long, value_name = "N", default_value_t = School::default().days)]
    days: u32,

    /// The seed
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,

    /// Also write each node's group
    #[arg(long, value_name = "FILE")]
    groups_output: Option<PathBuf>,

    #[command(flatten)]
    output: OutputArgs,
}

impl Generate {
    pub(crate) fn run(self) -> Result<()> {
        let (output, groups) = (
            self.output.open(Format::TABLES)?,
            self.output.open_beside(self.groups_output.as_deref())?,
        );
        let mut school = School::default();
        (school.classes, school.class_size, school.days) =
            (self.classes, self.class_size, self.days);
        let stream = school.generate(self.seed)?;
        if let Some(groups) = groups {
            groups.table(|table| front::stream::groups(&stream, table))?;
        }
        output.stream(&stream)
    }
}
