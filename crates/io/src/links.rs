//! The rows of a log.

use std::borrow::Cow;

use linkstream_graph::{Builder, Duration, Moment, TimeUnit};

use crate::columns::Role;
use crate::error::quote;
use crate::formula::unguard;
use crate::layout::Layout;
use crate::rows::{Fault, RowReader, check_width, read_label, read_time, unread};
use crate::table::Record;
use crate::times::{TimeReader, Unread, is_clock};

/// When a row says that its link is present.
#[derive(Clone, Copy, Debug)]
pub(crate) enum When {
    At(Moment),
    Between(Moment, Moment),
    For(Moment, Duration),
    From(Moment),
    Until(Moment),
}

/// Whether `cell` adds (true) or removes a link.
pub(crate) fn parse_op(cell: &str) -> Option<bool> {
    let is_in = |words: &str| words.split(' ').any(|word| word.eq_ignore_ascii_case(cell));
    let adds = is_in("+ 1 +1 add added insert create on up connect");
    (adds || is_in("- − -1 0 remove removed delete deleted del off down disconnect"))
        .then_some(adds)
}

/// Reads the rows of a log, and hands each link to `sink`.
pub(crate) struct LinkReader<'a, S> {
    pub(crate) layout: &'a Layout,
    pub(crate) times: TimeReader,
    pub(crate) negative_durations: u64,
    pub(crate) sink: S,
}

impl<S> LinkReader<'_, S> {
    #[inline]
    fn time(&mut self, record: &Record, place: usize) -> Result<Moment, Fault> {
        let cell = match self.layout.clocks.iter().find(|&&(day, _)| day == place) {
            Some(&(day, clock)) => {
                Cow::Owned(format!("{} {}", record.cell(day), record.cell(clock)))
            }
            None => Cow::Borrowed(record.cell(place)),
        };
        read_time(&mut self.times, &cell)
    }

    /// `None` if it is negative.
    fn duration(&mut self, cell: &str) -> Result<Option<Duration>, Fault> {
        match self.times.number(cell) {
            Ok(number) => Ok(number.as_duration(self.layout.duration_unit)),
            Err(Unread::Bad) if is_clock(cell) => {
                Ok(read_time(&mut self.times, cell)?.as_duration(Some(TimeUnit::Second)))
            }
            Err(Unread::Bad) => {
                let bad =
                    |_| Fault::Bad(format!("{} is not a duration; write a number", quote(cell)));
                cell.parse().map(Some).map_err(bad)
            }
            Err(doubt) => Err(unread(&self.times, cell, doubt)),
        }
    }
}

impl<S: FnMut(&str, &str, When) -> Result<(), Fault>> RowReader for LinkReader<'_, S> {
    /// With whether its duration was negative.
    type Row = (When, bool);

    fn times(&self) -> &TimeReader {
        &self.times
    }

    #[inline]
    fn parse(&mut self, record: &Record) -> Result<Self::Row, Fault> {
        let places = &self.layout.places;
        check_width(record, self.layout.widths)?;
        let time = places.time.map_or(Ok(Moment::from(0)), |place| self.time(record, place));
        let when = match places.extra {
            None => When::At(time?),
            // Both cells are read before either may fail, so that each can settle a doubt.
            Some((Role::End, place)) => {
                self.time(record, place).and_then(|end| Ok(When::Between(time?, end)))?
            }
            Some((Role::Duration, place)) => {
                let duration = self.duration(record.cell(place))?;
                return Ok((
                    When::For(time?, duration.unwrap_or(Duration::ZERO)),
                    duration.is_none(),
                ));
            }
            Some((_, place)) => match parse_op(unguard(record.cell(place))) {
                Some(true) => When::From(time?),
                Some(false) => When::Until(time?),
                None => {
                    return Err(Fault::Bad(format!(
                        "{} neither adds nor removes a link; write + or -",
                        quote(record.cell(place))
                    )));
                }
            },
        };
        Ok((when, false))
    }

    #[inline]
    fn accept(&mut self, record: &Record, (when, was_negative): Self::Row) -> Result<(), Fault> {
        let (u, v) = (
            read_label(record.cell(self.layout.places.u))?,
            read_label(record.cell(self.layout.places.v))?,
        );
        if self.layout.is_bipartite {
            (self.sink)(&format!("L{u}"), &format!("R{v}"), when)?;
        } else {
            (self.sink)(u, v, when)?;
        }
        self.negative_durations += u64::from(was_negative);
        Ok(())
    }

    fn could_be_row(&self, record: &Record) -> bool {
        let sink = |_: &str, _: &str, _: When| Ok(());
        let mut trial = LinkReader {
            layout: self.layout,
            times: self.times.clone(),
            negative_durations: 0,
            sink,
        };
        let is_header = self
            .layout
            .header
            .as_ref()
            .is_some_and(|names| names.last().map(String::as_str) == record.cells().last());
        !is_header && !matches!(trial.parse(record), Err(Fault::Bad(_)))
    }
}

/// Gives a link to a builder.
#[inline]
pub(crate) fn add_link(builder: &mut Builder, u: &str, v: &str, when: When) -> Result<(), Fault> {
    match when {
        When::At(time) => builder.contact(u, v, time),
        When::Between(start, end) => builder.link(u, v, start, end),
        When::For(start, duration) => builder.link_for(u, v, start, duration),
        When::From(time) => builder.link_at(u, v, time),
        When::Until(time) => builder.unlink_at(u, v, time),
    }?;
    Ok(())
}
