use std::{collections::HashMap, sync::Arc};

use shaku::{Component, Interface, Provider};
use sysui_core::{
    Binder, CoreStartable, Factory, Graph, Lazy, Module, WiringErrorKind as Kind, binding,
};

use crate::{Root, build};

trait Greeter: Interface {
    fn greet(&self) -> String;
}
binding!(dyn Greeter => Hello, in Global);

macro_rules! greeters {
    ($($name:ident),*) => {$(
        #[derive(Component)]
        #[shaku(interface = Greeter)]
        struct $name;

        impl Greeter for $name {
            fn greet(&self) -> String {
                stringify!($name).to_owned()
            }
        }
    )*};
}
greeters!(Hello, Hola, Ciao);

macro_rules! modules {
    ($($name:ident => $configure:expr;)*) => {$(
        struct $name;

        impl Module for $name {
            fn configure(&self, binder: &mut Binder) {
                let configure: fn(&mut Binder) = $configure;
                configure(binder);
            }
        }
    )*};
}

modules! {
    Spanish => |binder| binder.bind::<Hola>();
    Italian => |binder| binder.bind::<Ciao>();
    Bilingual => |binder| {
        binder.include(Spanish);
        binder.contribute::<Hola>("es");
        binder.contribute::<Ciao>("it");
    };
    Wallet => |binder| _ = binder.service::<dyn Cards>("wallet");
    WalletWithScreens => |binder| binder.include(Wallet);
}

trait Cards: CoreStartable {}
binding!(dyn Cards => RealCards, in SysUi);

#[derive(Component)]
#[shaku(interface = Cards)]
struct RealCards;
impl Cards for RealCards {}
impl CoreStartable for RealCards {}

#[derive(Component)]
#[shaku(interface = CoreStartable)]
struct Shortcut {
    #[shaku(inject)]
    _cards: Arc<dyn Cards>,
}
impl CoreStartable for Shortcut {}

fn greeting(configure: impl Fn(&mut Binder) + 'static) -> String {
    Graph::new(Root(configure)).unwrap().get::<dyn Greeter>().unwrap().greet()
}

/// The graph must fail with `kind`, naming each of `parts` and a line of this file.
#[track_caller]
fn check_error(kind: Kind, parts: &[&str], configure: impl Fn(&mut Binder) + 'static) {
    let error = build(configure).err().expect("the graph should not build");
    assert_eq!(error.kind(), kind, "{error}");
    for part in parts.iter().chain(&["core/graph.rs:"]) {
        assert!(error.to_string().contains(part), "no {part:?} in: {error}");
    }
}

#[test]
fn a_trait_is_bound_to_its_default_a_component_a_function_or_a_value() {
    assert_eq!(greeting(|_| {}), "Hello");
    assert_eq!(greeting(|binder| binder.bind::<Hola>()), "Hola");
    assert_eq!(greeting(|binder| binder.bind_with::<dyn Greeter>(|it| it.build::<Ciao>())), "Ciao");
    assert_eq!(greeting(|binder| binder.bind_value::<dyn Greeter>(Hola)), "Hola");
}

#[test]
fn the_module_nearer_the_root_wins_wherever_it_binds() {
    let greeting = greeting(|binder| {
        binder.bind::<Hello>();
        binder.include(Bilingual);
        binder.include(Italian);
    });
    assert_eq!(greeting, "Hello");
}

#[test]
fn unrelated_modules_conflict() {
    check_error(Kind::Conflict, &["dyn Greeter", "Spanish", "Italian", "Hola", "Ciao"], |binder| {
        binder.include(Bilingual);
        binder.include(Italian);
    });
}

#[test]
fn a_fallback_gives_way_to_an_unrelated_module() {
    let greeting = greeting(|binder| {
        binder.include(Bilingual);
        binder.include_fallback(Italian);
    });
    assert_eq!(greeting, "Hola");
}

#[test]
fn including_twice_is_harmless() {
    let greeting = greeting(|binder| {
        binder.include(Bilingual);
        binder.include(Spanish);
        binder.include(Bilingual);
    });
    assert_eq!(greeting, "Hola");
}

#[test]
fn excluding_takes_away_what_only_that_module_includes() {
    let without_bilingual = |binder: &mut Binder| {
        binder.exclude(Bilingual);
        binder.include(Bilingual);
    };
    assert_eq!(greeting(without_bilingual), "Hello");
    let but_with_spanish = move |binder: &mut Binder| {
        without_bilingual(binder);
        binder.include(Spanish);
    };
    assert_eq!(greeting(but_with_spanish), "Hola");
}

trait Choir: Interface {
    fn sing(&self) -> (Vec<String>, String);
}
binding!(dyn Choir => Singers, in SysUi);

#[derive(Component)]
#[shaku(interface = Choir)]
struct Singers {
    #[shaku(inject)]
    in_order: Vec<Arc<dyn Greeter>>,
    #[shaku(inject)]
    by_key: HashMap<String, Arc<dyn Greeter>>,
}

impl Choir for Singers {
    fn sing(&self) -> (Vec<String>, String) {
        (self.in_order.iter().map(|it| it.greet()).collect(), self.by_key["en"].greet())
    }
}

#[test]
fn a_set_spans_modules_and_a_member_can_be_replaced_or_removed() {
    let sing = |edit: fn(&mut Binder)| {
        let root = Root(move |binder: &mut Binder| {
            edit(binder);
            binder.include(Bilingual);
            binder.contribute::<Hello>("en");
        });
        let (in_order, english) = Graph::new(root).unwrap().get::<dyn Choir>().unwrap().sing();
        assert_eq!(english, "Hello");
        in_order
    };
    assert_eq!(sing(|_| {}), ["Hola", "Ciao", "Hello"]);
    assert_eq!(sing(|binder| binder.replace::<Hello>("es")), ["Hello", "Ciao", "Hello"]);
    assert_eq!(sing(|binder| binder.remove::<dyn Greeter>("it")), ["Hola", "Hello"]);
}

#[test]
fn a_key_or_a_name_is_used_once_and_must_exist() {
    check_error(Kind::Duplicate, &["`es`", "Hola", "Hello"], |binder| {
        binder.include(Bilingual);
        binder.contribute::<Hello>("es");
    });
    check_error(Kind::Duplicate, &["startable `wallet`", "Shortcut", "dyn Cards"], |binder| {
        binder.include(Wallet);
        binder.startable::<Shortcut>("wallet");
    });
    check_error(Kind::Absent, &["`ess`", "did you mean `es`"], |binder| {
        binder.include(Bilingual);
        binder.remove::<dyn Greeter>("ess");
    });
    check_error(Kind::Absent, &["`shortcut`", "`walet`", "did you mean `wallet`"], |binder| {
        binder.include(Wallet);
        binder.startable::<Shortcut>("shortcut").after("walet");
    });
}

#[test]
fn a_service_needs_its_module() {
    check_error(
        Kind::Excluded,
        &["dyn Cards", "`WalletWithScreens` is excluded", "needed by `Shortcut`"],
        |binder| {
            binder.include(WalletWithScreens);
            binder.exclude(WalletWithScreens);
            binder.startable::<Shortcut>("shortcut");
        },
    );
    check_error(Kind::Unbound, &["nothing starts it"], |binder| {
        _ = binder.startable::<Shortcut>("shortcut")
    });
    check_error(Kind::Unbound, &["nothing starts it"], |binder| binder.eager::<Lazy<dyn Cards>>());
}

struct Egg;
struct Hen;
binding!(Egg = |inject| inject.get::<Hen>().lay(), in SysUi);
binding!(Hen = |inject| inject.get::<Egg>().hatch(), in SysUi);

impl Egg {
    fn hatch(&self) -> Hen {
        Hen
    }
}

impl Hen {
    fn lay(&self) -> Egg {
        Egg
    }
}

#[test]
fn a_cycle_is_shown_as_a_chain() {
    check_error(Kind::Cycle, &["  `Egg`", "-> `Hen`", "-> `Egg`"], |binder| binder.eager::<Egg>());
    check_error(Kind::Cycle, &["`wallet`", "`shortcut`"], |binder| {
        binder.service::<dyn Cards>("wallet").after("shortcut");
        binder.startable::<Shortcut>("shortcut");
    });
}

#[test]
fn a_constructor_that_panics_is_named_with_who_needed_it() {
    check_error(Kind::Panicked, &["`Hen`", "no fox", "needed by `Egg`"], |binder| {
        binder.bind_with::<Hen>(|_| panic!("no fox"));
        binder.eager::<Egg>();
    });
}

#[test]
fn lazy_builds_nothing_until_forced_and_can_be_forced_in_a_constructor() {
    let graph = Graph::new(Root(|binder: &mut Binder| {
        binder.bind_with::<dyn Greeter>(|_| panic!("built"));
        binder.bind_value::<Hen>(Hen);
        binder.bind_with::<Egg>(|inject| Arc::new(inject.get::<Lazy<Hen>>().get().lay()));
    }))
    .unwrap();
    let lazy = graph.get::<Lazy<dyn Greeter>>().unwrap();
    assert_eq!(lazy.try_get().err().map(|error| error.kind()), Some(Kind::Panicked));
    assert!(graph.get::<Egg>().is_ok());
}

#[test]
fn a_lazy_forced_into_a_cycle_is_an_error_and_no_deadlock() {
    check_error(Kind::Cycle, &["`Egg`", "`Hen`"], |binder| {
        binder.bind_with::<Egg>(|inject| Arc::new(inject.get::<Lazy<Hen>>().get().lay()));
        binder.eager::<Egg>();
    });
}

trait Side<Which>: Interface {
    fn name(&self) -> &'static str;
}
enum Left {}
enum Right {}
binding!(dyn Side<Left>, in Global);
binding!(dyn Side<Right>, in Global);

impl<Which> Side<Which> for &'static str {
    fn name(&self) -> &'static str {
        self
    }
}

#[test]
fn a_type_parameter_qualifies_a_binding() {
    let graph = Graph::new(Root(|binder: &mut Binder| binder.bind_value::<dyn Side<Left>>("left")))
        .unwrap();
    assert_eq!(graph.get::<dyn Side<Left>>().unwrap().name(), "left");
    assert_eq!(graph.get::<dyn Side<Right>>().err().map(|error| error.kind()), Some(Kind::Unbound));
}

trait Letter {
    fn greeter(&self) -> &Arc<dyn Greeter>;
}

#[derive(Provider)]
#[shaku(interface = Letter)]
struct Postcard {
    #[shaku(inject)]
    greeter: Arc<dyn Greeter>,
}

impl Letter for Postcard {
    fn greeter(&self) -> &Arc<dyn Greeter> {
        &self.greeter
    }
}

#[test]
fn a_factory_makes_a_new_object_that_shares_its_dependencies() {
    let graph = Graph::new(Root(|binder: &mut Binder| binder.provider::<Postcard>())).unwrap();
    let factory = graph.get::<Factory<dyn Letter>>().unwrap();
    let (first, second) = (factory.create().unwrap(), factory.create().unwrap());
    assert!(!std::ptr::addr_eq(&*first, &*second));
    assert!(Arc::ptr_eq(first.greeter(), second.greeter()));
}

#[tokio::test]
async fn the_dot_shows_scopes_and_edges_of_what_was_built() {
    let shell = build(|binder| {
        binder.include(Wallet);
        binder.startable::<Shortcut>("shortcut");
    });
    let dot = crate::command(&shell.unwrap().boot().await.unwrap(), "graph").await.unwrap().text;
    let node = |label: &str| {
        dot.lines().find(|line| line.contains(label)).unwrap().split_whitespace().next().unwrap()
    };
    assert!(dot.contains("cluster_Global") && dot.contains("cluster_SysUi"));
    assert!(dot.contains(&format!("{} -> {};", node("Shortcut"), node("RealCards"))), "{dot}");
    assert!(!dot.contains("Greeter"), "nothing injects it");
}
