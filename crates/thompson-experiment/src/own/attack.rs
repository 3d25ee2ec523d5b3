//! A user's own attack.

use super::Answer;
use std::any::{Any, type_name};
use std::error::Error;
use std::marker::PhantomData;
use thompson_attack::NormalForm;
use thompson_protocols::Instance;

/// An attack for [`Plan::with_attack`](crate::Plan::with_attack). A closure from `&Instance` to
/// `Option<NormalForm>` is one, and [`attack_on`] makes one for other public data.
///
/// It cannot be stopped. Budgets of steps and memory do not apply to it, and an answer that comes after
/// the budget of time counts as none.
pub trait OwnAttack: Send + Sync {
    /// The shared element, or `None` to give up. The instance has both messages.
    ///
    /// # Errors
    /// Anything that should end the experiment. A panic does that too.
    fn attack(
        &self,
        instance: &Instance,
    ) -> Result<Option<NormalForm>, Box<dyn Error + Send + Sync>>;

    /// The same for an [`OwnExchange`](crate::OwnExchange) whose public data are no [`Instance`]: the
    /// shared value, or `None` to give up.
    ///
    /// # Errors
    /// Anything that should end the experiment. By default, that the attack needs an instance.
    fn attack_other(
        &self,
        _public: &dyn Any,
    ) -> Result<Option<Box<dyn Any>>, Box<dyn Error + Send + Sync>> {
        Err("the attack needs an Instance, and the exchange gives other public data".into())
    }

    /// If not, its trials run one at a time on the thread that runs the plan, before all others.
    fn runs_on_any_thread(&self) -> bool {
        true
    }
}

impl<F: Fn(&Instance) -> Option<NormalForm> + Send + Sync> OwnAttack for F {
    fn attack(&self, instance: &Instance) -> Answer<Option<NormalForm>> {
        Ok(self(instance))
    }
}

/// An attack on an [`OwnExchange`](crate::OwnExchange) with public data `P` and a shared value `K`. It
/// returns that value, or `None` to give up. Data of another type end the experiment.
pub fn attack_on<P: Any, K: Any>(
    attack: impl Fn(&P) -> Option<K> + Send + Sync + 'static,
) -> impl OwnAttack {
    Typed { attack, types: PhantomData }
}

struct Typed<F, P, K> {
    attack: F,
    types: PhantomData<fn(&P) -> K>,
}

impl<F: Fn(&P) -> Option<K> + Send + Sync, P: Any, K: Any> OwnAttack for Typed<F, P, K> {
    fn attack(&self, instance: &Instance) -> Answer<Option<NormalForm>> {
        let Some(answer) = self.attack_other(instance)? else { return Ok(None) };
        let element = answer.downcast().or(Err("an attack on an Instance gives a NormalForm"))?;
        Ok(Some(*element))
    }

    fn attack_other(&self, public: &dyn Any) -> Answer<Option<Box<dyn Any>>> {
        let other_type = || format!("the exchange's public data are no {}", type_name::<P>());
        let answer = (self.attack)(public.downcast_ref().ok_or_else(other_type)?);
        Ok(answer.map(|shared| Box::new(shared) as Box<dyn Any>))
    }
}
