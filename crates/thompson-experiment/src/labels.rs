//! What the rows of a report are called.

use crate::settings::Setting;
use crate::{Name, Settings};
use thompson_attack::Preset;
use thompson_protocols::{ListsId, Protocol};

/// The rows that differ only in s and M. They have one label, and one line in a plot.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Series {
    pub(crate) exchange: Option<Name>,
    pub(crate) protocol: Protocol,
    pub(crate) lists: Option<ListsId>,
    pub(crate) method: Preset,
    pub(crate) name: Option<Name>,
    pub(crate) settings: Settings,
}

pub(crate) struct Labels {
    all: Vec<(Series, Vec<Setting>)>,
}

impl Labels {
    /// Equal series must be neighbours.
    pub(crate) fn new(series: impl Iterator<Item = Series>) -> Self {
        let mut all: Vec<_> = series.collect();
        all.dedup();
        Self { all: all.into_iter().map(|series| (series, series.settings.values())).collect() }
    }

    pub(crate) fn of(&self, series: &Series) -> String {
        let mut words =
            vec![series.name.map_or(series.method.to_string(), |name| name.to_string())];
        for setting in worth_naming(series, |setting| self.varies(series, setting)) {
            if !self.is_shared_budget(&setting) {
                words.push(setting.label());
            }
        }
        let is_papers = |of: &Series| of.exchange.is_none() && of.protocol == Protocol::default();
        if let Some(exchange) = series.exchange {
            words.push(format!("on {exchange}"));
        } else if !self.all.iter().all(|(other, _)| is_papers(other)) {
            words.push(format!("on {}", series.protocol));
        }
        words.extend(series.lists.map(|id| format!("with lists {id}")));
        words.join(" ")
    }

    /// The sentence for a budget that all rows share, unless that is the default.
    pub(crate) fn shared_budget(&self) -> Option<String> {
        let (series, _) = self.all.iter().max_by_key(|(_, settings)| settings.len())?;
        let mut shared = worth_naming(series, |_| false);
        shared.retain(|setting| self.is_shared_budget(setting));
        let amounts: Vec<_> = shared.iter().filter_map(Setting::amount).collect();
        (!amounts.is_empty()).then(|| format!("The budget was {}.", amounts.join(" and ")))
    }

    /// Whether another series of the same method lacks this setting.
    fn varies(&self, series: &Series, setting: &Setting) -> bool {
        self.all.iter().any(|(other, settings)| {
            (other.method, other.name) == (series.method, series.name)
                && !settings.contains(setting)
        })
    }

    /// A user's attack has no budget but that of time.
    fn is_shared_budget(&self, setting: &Setting) -> bool {
        let applies = |series: &Series| series.method != Preset::Own || setting.name == "timeout";
        setting.amount().is_some()
            && self.all.iter().all(|(series, all)| !applies(series) || all.contains(setting))
    }
}

/// The settings of a series that are not its method's default, or pass the test.
fn worth_naming(series: &Series, test: impl Fn(&Setting) -> bool) -> Vec<Setting> {
    let defaults = Settings::default_of(series.method).values();
    let mut settings = series.settings.values();
    settings.retain(|setting| !defaults.contains(setting) || test(setting));
    settings
}
