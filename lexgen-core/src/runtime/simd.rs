//! `%option simd`: the end of a run, found sixteen bytes at a time with SSE2 or NEON.
//!
//! This is all the `unsafe` code of a scanner. It touches no memory: vectors are copies of arrays,
//! and each intrinsic works on registers, with a feature that the target is known to have.

use super::*;

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
#[allow(unsafe_code)]
mod vector {
    use super::core::{self, arch::x86_64::*};

    /// How many bits `top_bits` gives for each lane.
    pub const BITS: u32 = 1;
    pub type Register = __m128i;

    #[inline(always)]
    pub fn load(bytes: [u8; 16]) -> Register {
        unsafe { core::mem::transmute(bytes) }
    }

    #[inline(always)]
    pub fn or(one: Register, other: Register) -> Register {
        unsafe { _mm_or_si128(one, other) }
    }

    #[inline(always)]
    pub fn equal(one: Register, other: Register) -> Register {
        unsafe { _mm_cmpeq_epi8(one, other) }
    }

    /// SSE2 compares signed bytes, so the range is moved down to the least of them.
    #[inline(always)]
    pub fn within(bytes: Register, low: u8, high: u8) -> Register {
        let (shift, bound) = (0x80u8.wrapping_sub(low), (high - low).wrapping_add(0x81));
        unsafe { _mm_cmplt_epi8(_mm_add_epi8(bytes, load([shift; 16])), load([bound; 16])) }
    }

    #[inline(always)]
    pub fn top_bits(lanes: Register) -> u64 {
        unsafe { _mm_movemask_epi8(lanes) as u16 as u64 }
    }
}

#[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
#[allow(unsafe_code)]
mod vector {
    use super::core::{self, arch::aarch64::*};

    pub const BITS: u32 = 4;
    pub type Register = uint8x16_t;

    #[inline(always)]
    pub fn load(bytes: [u8; 16]) -> Register {
        unsafe { core::mem::transmute(bytes) }
    }

    #[inline(always)]
    pub fn or(one: Register, other: Register) -> Register {
        unsafe { vorrq_u8(one, other) }
    }

    #[inline(always)]
    pub fn equal(one: Register, other: Register) -> Register {
        unsafe { vceqq_u8(one, other) }
    }

    #[inline(always)]
    pub fn within(bytes: Register, low: u8, high: u8) -> Register {
        unsafe { vcleq_u8(vsubq_u8(bytes, load([low; 16])), load([high - low; 16])) }
    }

    /// NEON has no instruction for this, but can narrow each lane to half.
    #[inline(always)]
    pub fn top_bits(lanes: Register) -> u64 {
        unsafe { core::mem::transmute(vshrn_n_u16::<4>(vreinterpretq_u16_u8(lanes))) }
    }
}

#[cfg(any(
    all(target_arch = "x86_64", target_feature = "sse2"),
    all(target_arch = "aarch64", target_feature = "neon", target_endian = "little")
))]
pub mod runs {
    use super::core::{self, prelude::v1::*};
    use super::vector::*;
    use super::{ByteSet, Lanes};

    #[derive(Clone, Copy)]
    struct Vector(Register);

    impl core::ops::BitOr for Vector {
        type Output = Self;

        #[inline(always)]
        fn bitor(self, other: Self) -> Self {
            Self(or(self.0, other.0))
        }
    }

    impl core::ops::Not for Vector {
        type Output = Self;

        #[inline(always)]
        fn not(self) -> Self {
            self.is(0)
        }
    }

    impl Lanes for Vector {
        #[inline(always)]
        fn is(self, byte: u8) -> Self {
            Self(equal(self.0, load([byte; 16])))
        }

        #[inline(always)]
        fn within(self, low: u8, high: u8) -> Self {
            Self(within(self.0, low, high))
        }

        #[inline(always)]
        fn folded(self) -> Self {
            self | Self(load([0x20; 16]))
        }

        #[inline(always)]
        fn beyond_ascii(self) -> Self {
            self.within(0x80, 0xff)
        }
    }

    /// As `stop_in_word`, for sixteen bytes.
    #[inline(always)]
    fn stop_in_vector<S: ByteSet>(input: &[u8], at: usize) -> Result<Option<usize>, usize> {
        let bytes = input.get(at..at.wrapping_add(16)).and_then(<[u8]>::first_chunk).ok_or(at)?;
        let stops = top_bits(S::stops(Vector(load(*bytes))).0);
        Ok((stops != 0).then_some((stops.trailing_zeros() / BITS) as usize))
    }

    /// As `by_words`.
    #[inline(always)]
    pub fn short<S: ByteSet>(input: &[u8], mut at: usize) -> Result<usize, usize> {
        if let Some(offset) = stop_in_vector::<S>(input, at)? {
            return Ok(at + offset);
        }
        loop {
            at += 16;
            if let Some(offset) = stop_in_vector::<S>(input, at)? {
                return Ok(at + offset);
            }
        }
    }

    pub use self::short as long;
}

#[cfg(not(any(
    all(target_arch = "x86_64", target_feature = "sse2"),
    all(target_arch = "aarch64", target_feature = "neon", target_endian = "little")
)))]
pub mod runs {
    pub use super::super::{by_blocks as long, by_words as short};
}
