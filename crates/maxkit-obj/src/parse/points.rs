//! `v`, `vt` and `vn` in all their forms.

use maxkit_math::Point3;

use super::fault::{Fault, pad, push};
use super::geometry::Geometry;
use super::notices::Notice;
use crate::pool::Pool;
use crate::text::{Words, quoted};

/// A position, a colour and its alpha.
const MOST_NUMBERS: usize = 7;

impl Geometry {
    pub(super) fn point(&mut self, pool: Pool, mut words: Words<'_>) -> Result<(), Fault> {
        let (mut numbers, mut rests) = ([0.0; MOST_NUMBERS], [0.0; MOST_NUMBERS]);
        let mut count = 0_usize;
        while words.has_value() {
            let (word, at) = ({ words }.word(), count.min(MOST_NUMBERS - 1));
            (numbers[at], rests[at]) = words.any_number()?;
            if pool == Pool::Positions && count < 3 && !numbers[at].is_finite() {
                return Err(format!("{} is not a finite number", quoted(word)).into());
            }
            count += 1;
        }
        let first_three = |all: [f32; MOST_NUMBERS]| Point3::new(all[0], all[1], all[2]);
        let mut point = first_three(numbers);
        match pool {
            Pool::Positions if !matches!(count, 3 | 4 | 6 | 7) => {
                let expected = "3 numbers, and then a weight or a colour at most";
                return Err(format!("`v` takes {expected}, but has {count}").into());
            }
            Pool::Positions => {
                self.vertex_extras(&numbers[3..count])?;
                pad(
                    &mut self.file.rests,
                    self.file.pools[pool].len(),
                    Point3::ZERO,
                )?;
                push(
                    &mut self.file.rests,
                    pool.to_scene(first_three(rests), self.up),
                )?;
            }
            Pool::Uvws if count == 0 || !point.is_finite() => {
                self.notice(Notice::BadPoint(pool));
                let finite = |number: f32| if number.is_finite() { number } else { 0.0 };
                point = point.to_array().map(finite).into();
            }
            Pool::Normals if count < 3 || !point.is_finite() => {
                self.notice(Notice::BadPoint(pool));
                push(&mut self.bad_normals, self.file.pools[pool].len() as u32)?;
                point = Point3::Z;
            }
            _ if count > 3 => self.notice(Notice::ExtraNumbers),
            _ => {}
        }
        push(&mut self.file.pools[pool], pool.to_scene(point, self.up))
    }

    /// What follows a position: a weight, or a colour with or without alpha.
    fn vertex_extras(&mut self, extras: &[f32]) -> Result<(), Fault> {
        let vertex = self.file.pools[Pool::Positions].len();
        match *extras {
            [weight] if weight != 1.0 => self.notice(Notice::Weights),
            _ if extras.iter().any(|number| !number.is_finite()) => {
                self.notice(Notice::BadPoint(Pool::Positions));
            }
            [red, green, blue, ref alpha @ ..] => {
                pad(&mut self.file.colors, vertex, None)?;
                push(&mut self.file.colors, Some(Point3::new(red, green, blue)))?;
                if let [alpha] = *alpha {
                    pad(&mut self.file.alphas, vertex, None)?;
                    push(&mut self.file.alphas, Some(alpha))?;
                }
            }
            _ => {}
        }
        Ok(())
    }
}
