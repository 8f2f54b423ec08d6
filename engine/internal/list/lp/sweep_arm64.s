//go:build !noasm

// The twins of the sweeps in sweep.go. A block's sums are in V0 to V7, and its old values in V8 to V15.

#include "go_asm.h"
#include "textflag.h"

// The assembler lacks arithmetic on vectors of floats. These take register numbers, and give Vd = Vn op Vm.
#define FLOATS(code, m, n, d) WORD $((code) | ((m)<<16) | ((n)<<5) | (d))
#define VFADD(m, n, d) FLOATS(0x4e20d400, m, n, d)
#define VFSUB(m, n, d) FLOATS(0x4ea0d400, m, n, d)
#define VFMUL(m, n, d) FLOATS(0x6e20dc00, m, n, d)
#define VFMAX(m, n, d) FLOATS(0x4e20f400, m, n, d)
#define VFMIN(m, n, d) FLOATS(0x4ea0f400, m, n, d)

#define FACTOR 24
#define ZERO 28
#define ONE 29
#define OVERSHOOT 30
#define COARSE 31

#define FOUR(STEP, i) STEP((i), 0); STEP((i+1), 1); STEP((i+2), 2); STEP((i+3), 3)
#define EIGHT(STEP) FOUR(STEP, 0); FOUR(STEP, 4)

#define SET_UP \
	MOVD values+0(FP), R0; \
	MOVD blocks+8(FP), R1; \
	MOVD count+16(FP), R2; \
	MOVD terms+24(FP), R3; \
	VEOR V28.B16, V28.B16, V28.B16; \
	MOVD $·overshooting(SB), R5; \
	VLD2R (R5), [V30.S4, V31.S4]

// VALUE_AT points R at the value whose index stands in a field.
#define VALUE_AT(field, R) MOVWU field, R; ADD R<<2, R0, R

#define ADD_CONSTANT(i, k) VFADD(FACTOR, 8+i, i)

// ADD_TERM multiplies and adds apart, as a fused instruction would round differently.
#define ADD_TERM(i, k) VFSUB(20+k, 16+k, 16+k); VFMUL(FACTOR, 16+k, 16+k); VFADD(16+k, i, i)

#define HALF_TERM(i) \
	VLD1.P 64(R7), [V16.S4, V17.S4, V18.S4, V19.S4]; \
	VLD1.P 64(R8), [V20.S4, V21.S4, V22.S4, V23.S4]; \
	FOUR(ADD_TERM, i)

// SUM adds the block's constant and terms to the old values at R5.
#define SUM \
	VLD1.P 64(R5), [V8.S4, V9.S4, V10.S4, V11.S4]; \
	VLD1 (R5), [V12.S4, V13.S4, V14.S4, V15.S4]; \
	ADD $block_constant, R1, R7; \
	VLD1R (R7), [V24.S4]; \
	EIGHT(ADD_CONSTANT); \
	MOVWU block_terms(R1), R9; \
term: \
	VALUE_AT(term_plus(R3), R7); \
	VALUE_AT(term_minus(R3), R8); \
	ADD $term_factor, R3, R10; \
	VLD1R (R10), [V24.S4]; \
	HALF_TERM(0); \
	HALF_TERM(4); \
	ADD $term__size, R3; \
	SUB $1, R9; \
	CBNZ R9, term

#define NOT_BELOW_ZERO(i, k) VFMAX(ZERO, i, i)
#define NOT_ABOVE_ONE(i, k) VFMIN(ONE, i, i)

// TAKE_STEP puts the step in place of the old value.
#define TAKE_STEP(i, k) VFSUB(8+i, i, 8+i)
#define LOOK_AHEAD(i, k) VFADD(8+i, i, 16+i)
#define GO_PAST(i, k) VFMUL(OVERSHOOT, 8+i, 8+i); VFADD(COARSE, i, i); VFADD(8+i, i, i); VFSUB(COARSE, i, i)

#define STORE_SUMS(R) \
	VST1.P [V0.S4, V1.S4, V2.S4, V3.S4], 64(R); \
	VST1.P [V4.S4, V5.S4, V6.S4, V7.S4], 64(R)

#define NEXT_BLOCK \
	ADD $block__size, R1; \
	SUB $1, R2; \
	CBNZ R2, block

TEXT ·sweepPricesNEON(SB), NOSPLIT, $0-32
	SET_UP

block:
	VALUE_AT(block_at(R1), R6)
	MOVD R6, R5
	SUM
	EIGHT(NOT_BELOW_ZERO)
	EIGHT(TAKE_STEP)
	EIGHT(GO_PAST)
	STORE_SUMS(R6)
	NEXT_BLOCK
	RET

TEXT ·sweepSharesNEON(SB), NOSPLIT, $0-40
	SET_UP
	MOVD shares+32(FP), R4
	MOVW $0x3f800000, R5 // 1.0
	VDUP R5, V29.S4

block:
	MOVD R4, R5
	SUM
	EIGHT(NOT_BELOW_ZERO)
	EIGHT(NOT_ABOVE_ONE)
	EIGHT(TAKE_STEP)
	EIGHT(LOOK_AHEAD)
	VALUE_AT(block_at(R1), R6)
	VST1.P [V16.S4, V17.S4, V18.S4, V19.S4], 64(R6)
	VST1   [V20.S4, V21.S4, V22.S4, V23.S4], (R6)
	EIGHT(GO_PAST)
	STORE_SUMS(R4)
	NEXT_BLOCK
	RET
