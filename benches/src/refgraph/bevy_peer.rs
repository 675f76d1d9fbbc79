//! Cloning a tree beside `bevy_ecs`'s `EntityCloner`.

use bevy_ecs::prelude::{ChildOf, Children, Component, Entity, World};

use super::cloning::clone_job;
use super::shapes::{Shape, has_shape, is_cloned, tree};
use crate::harness::{Row, Suite, Target, job_with_setup};

#[derive(Clone, Component)]
struct Item(usize);

pub(super) fn rows(suite: &mut Suite) {
    let row = Row::new("deep clone, tree of 100,000", "bevy_ecs EntityCloner");
    suite.compare(row.target(Target::TimesAsFast(1.0)), |race| {
        let shape = tree(100_000);
        let peer = job_with_setup(
            || spawn(&shape),
            |(mut world, root)| {
                let copy = world
                    .entity_mut(root)
                    .clone_and_spawn_with_opt_out(|cloner| {
                        cloner.linked_cloning(true);
                    });
                (world, copy)
            },
        );
        race.run(clone_job(&shape), peer, |ours, (world, copy)| {
            let read = |entity| {
                let children = world
                    .get::<Children>(entity)
                    .map(|children| children.to_vec());
                (
                    world.get::<Item>(entity).expect("an item").0,
                    children.unwrap_or_default(),
                )
            };
            let items = world
                .try_query::<&Item>()
                .map(|mut items| items.iter(world).count());
            is_cloned(&shape, ours)
                && items == Some(2 * shape.len())
                && has_shape(&shape, *copy, read)
        })
    });
}

fn spawn(shape: &Shape) -> (World, Entity) {
    let mut world = World::new();
    let entities: Vec<Entity> = (0..shape.len())
        .map(|index| world.spawn(Item(index)).id())
        .collect();
    for (&parent, children) in entities.iter().zip(shape) {
        for &child in children {
            world.entity_mut(entities[child]).insert(ChildOf(parent));
        }
    }
    (world, entities[shape.len() - 1])
}
