//! Conversions and traits for other crates, each behind the feature of its name.

#[cfg(feature = "approx")]
mod approx;
#[cfg(feature = "glam")]
mod glam;
#[cfg(feature = "mint")]
mod mint;

/// `From` both ways between one of our types and another crate's, given as two closures.
#[cfg(any(feature = "glam", feature = "mint"))]
macro_rules! convert {
    ($(#[$doc:meta])* $ours:ty, $theirs:ty, |$a:ident| $export:expr, |$b:ident| $import:expr) => {
        $(#[$doc])*
        impl From<$ours> for $theirs {
            #[inline]
            fn from($a: $ours) -> Self {
                $export
            }
        }

        $(#[$doc])*
        impl From<$theirs> for $ours {
            #[inline]
            fn from($b: $theirs) -> Self {
                $import
            }
        }
    };
    ($ours:ty, $theirs:ty, by $array:ty) => {
        convert!($ours, $theirs, |a| <$array>::from(a).into(), |b| Into::<$array>::into(b).into());
    };
}

#[cfg(any(feature = "glam", feature = "mint"))]
use convert;
