//! Counts the work that a program does, in steps that are the same at each run: one for each basic
//! block that it enters and, on Linux, one for each byte that it has the C library copy.
#![allow(dead_code)]

static mut TAKEN: u64 = 0;
static mut LIMIT: u64 = u64::MAX;
static mut AT_LIMIT: fn() = || {};

/// The steps that `work` takes.
pub fn of(work: impl FnOnce()) -> u64 {
    let before = unsafe { TAKEN };
    work();
    unsafe { TAKEN - before }
}

/// After `more` steps the program is taken to hang: it calls `report`, and fails.
pub fn limit(more: u64, report: fn()) {
    unsafe { (LIMIT, AT_LIMIT) = (TAKEN.saturating_add(more), report) }
}

/// LLVM's coverage pass calls this at each block, except in functions with such a name.
#[unsafe(no_mangle)]
extern "C" fn __sanitizer_cov_trace_pc() {
    unsafe {
        TAKEN += 1;
        if TAKEN > LIMIT {
            LIMIT = u64::MAX;
            AT_LIMIT();
            std::process::exit(1);
        }
    }
}

/// The linker's `--wrap` sends calls of the real function here.
macro_rules! count_bytes {
    ($wrapper:ident, $real:ident) => {
        #[cfg(target_os = "linux")]
        #[unsafe(no_mangle)]
        unsafe extern "C" fn $wrapper(to: *mut u8, from: *const u8, count: usize) -> *mut u8 {
            unsafe extern "C" {
                fn $real(to: *mut u8, from: *const u8, count: usize) -> *mut u8;
            }
            unsafe {
                TAKEN += count as u64;
                $real(to, from, count)
            }
        }
    };
}

count_bytes!(__wrap_memcpy, __real_memcpy);
count_bytes!(__wrap_memmove, __real_memmove);
