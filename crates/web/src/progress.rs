//! Progress, for a function in JavaScript.

use std::cell::RefCell;
use std::ops::ControlFlow;

use maxkit::formats::Monitor;
use wasm_bindgen::prelude::wasm_bindgen;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(
        typescript_type = "{ report(phase: string, done: number, total?: number): boolean }"
    )]
    pub(crate) type Observer;

    /// Returns whether the work is to go on.
    #[wasm_bindgen(method)]
    fn report(this: &Observer, phase: &str, done: f64, total: Option<f64>) -> bool;
}

thread_local! {
    // A monitor must be able to go to another thread, and a JavaScript value cannot.
    static OBSERVER: RefCell<Option<Observer>> = const { RefCell::new(None) };
}

pub(crate) fn monitor(observer: Observer) -> Monitor {
    OBSERVER.set(Some(observer));
    Monitor::new(|progress| {
        let (done, total) = (progress.done as f64, progress.total.map(|it| it as f64));
        let report = |it: &Observer| it.report(progress.phase.name(), done, total);
        match OBSERVER.with_borrow(|observer| observer.as_ref().is_none_or(report)) {
            true => ControlFlow::Continue(()),
            false => ControlFlow::Break(()),
        }
    })
}
