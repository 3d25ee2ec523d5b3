//! Elements as tables of rules, composed by matching prefixes.

use std::collections::BTreeMap;
use thompson_v::{BigRational, Element, LabelledPair, TOrV, Tree};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Model(pub(crate) BTreeMap<String, String>);

impl Model {
    /// From `0->1, 1->0`, or `1`.
    pub(crate) fn read(text: &str) -> Self {
        let rules = text.split(", ").map(|rule| rule.split_once("->").unwrap_or_default());
        Self::reduced(rules.map(|(from, to)| (from.into(), to.into())))
    }

    pub(crate) fn of<G: TOrV>(element: &Element<G>) -> Self {
        let model = Self::read(&element.to_string());
        assert_eq!(model.0.len(), element.leaf_count(), "{element} is not reduced");
        model
    }

    pub(crate) fn reduced(rules: impl IntoIterator<Item = (String, String)>) -> Self {
        let mut rules = BTreeMap::from_iter(rules);
        let mut suspects = Vec::from_iter(rules.keys().cloned());
        while let Some(mut from) = suspects.pop() {
            from.pop();
            let halves = ["0", "1"].map(|digit| rules.get(&format!("{from}{digit}")));
            if let [Some(left), Some(right)] = halves
                && let Some(to) = left.strip_suffix('0').map(String::from)
                && right.strip_suffix('1') == Some(&to)
            {
                ["0", "1"].iter().for_each(|digit| drop(rules.remove(&format!("{from}{digit}"))));
                rules.insert(from.clone(), to);
                suspects.push(from);
            }
        }
        Self(rules)
    }

    pub(crate) fn element<G: TOrV>(&self) -> Element<G> {
        let mut range = Vec::from_iter(self.0.values());
        range.sort();
        let images = self.0.values().map(|to| range.binary_search(&to).unwrap() as u32).collect();
        let [domain, range] = [self.0.keys().collect(), range].map(|addresses| {
            Tree::from_depths(addresses.iter().map(|address| address.len() as u32)).unwrap()
        });
        Element::from_pair(&LabelledPair::new(domain, range, images).unwrap()).unwrap()
    }

    /// The image of an address, unless that is too short to tell.
    pub(crate) fn apply(&self, address: &str) -> Option<String> {
        let (from, to) = self.0.range(..=address.to_owned()).next_back()?;
        Some(format!("{to}{}", address.strip_prefix(from)?))
    }

    /// `right` acts first.
    pub(crate) fn times(&self, right: &Self) -> Self {
        let (mut waiting, mut rules) = (Vec::from_iter(right.0.clone()), Vec::new());
        while let Some((from, middle)) = waiting.pop() {
            match self.apply(&middle) {
                Some(to) => rules.push((from, to)),
                None => {
                    waiting.extend([0, 1].map(|d| (format!("{from}{d}"), format!("{middle}{d}"))));
                }
            }
        }
        Self::reduced(rules)
    }

    pub(crate) fn inverse(&self) -> Self {
        Self(self.0.iter().map(|(from, to)| (to.clone(), from.clone())).collect())
    }

    /// For t in [0, 1).
    pub(crate) fn at(&self, t: &BigRational) -> BigRational {
        let (from, to) = self.0.iter().rfind(|(from, _)| start(from) <= *t).unwrap();
        start(to) + (t - start(from)) * width(to) / width(from)
    }
}

pub(crate) fn width(address: &str) -> BigRational {
    BigRational::new(1.into(), 2.into()).pow(address.len() as i32)
}

pub(crate) fn start(address: &str) -> BigRational {
    address.match_indices('1').map(|(place, _)| width(&address[..=place])).sum()
}
