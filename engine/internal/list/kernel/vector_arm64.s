//go:build !noasm

// The small kernel of _gen/small.go, step for step. avo does not write arm64.

#include "go_asm.h"
#include "textflag.h"

#define batch R0
#define table R1
#define last R2
#define position R3
// R4 to R8 are scratch. Each lane has a number n, a register for its activity
// j, one for its start t, one for its mask of free ticks, and one for its profile.
#define guards V30
#define weights V31

#define COLUMN(name, i) (name+4*(i)*const_smallRows)

// UMAXP takes the greater of each two neighbouring bytes of Vn and then of Vm. The assembler lacks it.
#define UMAXP(m, n, d) WORD $(0x6e20a400 | ((m)<<16) | ((n)<<5) | (d))

#define SET_UP \
	MOVD b+0(FP), batch; \
	MOVD c+8(FP), table; \
	MOVD activities+16(FP), last; \
	MOVD $0, position; \
	VMOVI $0x80, guards.B16; \
	MOVD $0x8040201008040201, R5; \
	VDUP R5, weights.D2

// FINISHES points R4 at those of a lane.
#define FINISHES(n) ADD $(smallBatch_finish+4*n*const_smallFinishes), batch, R4

// RAISE lifts t to R7.
#define RAISE(t) \
	CMPW R7, t; \
	CSELW LT, R7, t, t

// FOLLOWED loads the finish of the ith activity that the one at R5 follows.
#define FOLLOWED(i, to) \
	MOVWU COLUMN(columns_from, i)(R5), to; \
	MOVWU (R4)(to<<2), to

// TAKE_UP loads the activity at the position, and its earliest start. R4 has the finishes.
#define TAKE_UP(n, j, t, spare, more, done) \
	MOVD (smallBatch_list+8*n)(batch), R5; \
	MOVWU (R5)(position<<2), j; \
	ADD j<<2, table, R5; \
	FOLLOWED(0, t); \
	MOVWU columns_lag(R5), R8; \
	ADDW R8, t; \
	FOLLOWED(1, R7); \
	RAISE(t); \
	FOLLOWED(2, R7); \
	RAISE(t); \
	MOVWU columns_endLink(R5), spare; \
	CBZ spare, done; \
	MOVWU columns_firstLink(R5), R5; \
	MOVD columns_links(table), R7; \
	ADD R5<<3, R7, R5; \
	ADD spare<<3, R7, spare; \
more: \
	LDPW.P 8(R5), (R7, R8); \
	MOVWU (R4)(R7<<2), R7; \
	ADDW R8, R7; \
	RAISE(t); \
	CMP spare, R5; \
	BLO more; \
done:

// SIXTEEN leaves a byte for each of the next 16 ticks in Vd: its bit of weights if the activity clashes there.
#define SIXTEEN(d, Vd) \
	VLD1.P 64(R6), [V0.S4, V1.S4, V2.S4, V3.S4]; \
	VADD V4.S4, V0.S4, V0.S4; \
	VADD V4.S4, V1.S4, V1.S4; \
	VADD V4.S4, V2.S4, V2.S4; \
	VADD V4.S4, V3.S4, V3.S4; \
	UMAXP(1, 0, 0); \
	UMAXP(3, 2, 2); \
	UMAXP(2, 0, d); \
	VCMTST guards.B16, Vd.B16, Vd.B16; \
	VAND weights.B16, Vd.B16, Vd.B16

// TEST gives a bit for each free tick of the window from t.
#define TEST(j, t, free, profile) \
	ADD j<<2, table, R5; \
	MOVWU columns_probe(R5), R5; \
	VDUP R5, V4.S4; \
	ADD t<<2, profile, R6; \
	SIXTEEN(16, V16); \
	SIXTEEN(17, V17); \
	SIXTEEN(18, V18); \
	SIXTEEN(19, V19); \
	VADDP V17.B16, V16.B16, V16.B16; \
	VADDP V19.B16, V18.B16, V18.B16; \
	VADDP V18.B16, V16.B16, V16.B16; \
	VADDP V16.B16, V16.B16, V16.B16; \
	VMOV V16.D[0], free; \
	MVN free, free

// FOLD takes its shift from the low bits of R7.
#define FOLD(free) \
	LSR R7, free, R8; \
	AND R8, free; \
	LSR $8, R7

// PLACE moves t on to the first start that fits, books it, and stores its finish.
#define PLACE(n, j, t, free, profile, fold, found) \
fold: \
	ADD j<<2, table, R5; \
	MOVWU columns_shifts(R5), R7; \
	FOLD(free); \
	FOLD(free); \
	FOLD(free); \
	FOLD(free); \
	CBNZ free, found; \
	MOVWU columns_duration(R5), R7; \
	SUB R7, t; \
	ADD $65, t; \
	TEST(j, t, free, profile); \
	B fold; \
found: \
	RBIT free, free; \
	CLZ free, free; \
	ADD free, t; \
	ADD $columns_load, table, R7; \
	ADD j<<6, R7, R7; \
	VLD1 (R7), [V16.S4, V17.S4, V18.S4, V19.S4]; \
	ADD t<<2, profile, R6; \
	VLD1 (R6), [V0.S4, V1.S4, V2.S4, V3.S4]; \
	VADD V16.S4, V0.S4, V0.S4; \
	VADD V17.S4, V1.S4, V1.S4; \
	VADD V18.S4, V2.S4, V2.S4; \
	VADD V19.S4, V3.S4, V3.S4; \
	VST1 [V0.S4, V1.S4, V2.S4, V3.S4], (R6); \
	MOVWU columns_duration(R5), R7; \
	ADD t, R7; \
	FINISHES(n); \
	MOVW R7, (R4)(j<<2)

// Each lane's three steps: before the loop, and its two stages.
#define BEGIN(n, j, t, free, profile, a, b) \
	ADD $(smallBatch_profiles+4*n*const_smallTicks), batch, profile; \
	FINISHES(n); \
	TAKE_UP(n, j, t, free, a, b)

#define FINISH(n, j, t, free, profile, a, b, c, d) \
	PLACE(n, j, t, free, profile, a, b); \
	TAKE_UP(n, j, t, free, c, d)

#define BEGIN0 BEGIN(0, R9, R10, R11, R12, first0, begun0)
#define TEST0 TEST(R9, R10, R11, R12)
#define FINISH0 FINISH(0, R9, R10, R11, R12, fold0, found0, more0, ready0)
#define BEGIN1 BEGIN(1, R13, R14, R15, R16, first1, begun1)
#define TEST1 TEST(R13, R14, R15, R16)
#define FINISH1 FINISH(1, R13, R14, R15, R16, fold1, found1, more1, ready1)
#define BEGIN2 BEGIN(2, R19, R20, R21, R22, first2, begun2)
#define TEST2 TEST(R19, R20, R21, R22)
#define FINISH2 FINISH(2, R19, R20, R21, R22, fold2, found2, more2, ready2)
#define BEGIN3 BEGIN(3, R23, R24, R25, R26, first3, begun3)
#define TEST3 TEST(R23, R24, R25, R26)
#define FINISH3 FINISH(3, R23, R24, R25, R26, fold3, found3, more3, ready3)

TEXT ·placeSmall1NEON(SB), NOSPLIT, $0-24
	SET_UP
	BEGIN0

next:
	ADD $1, position
	TEST0
	FINISH0
	CMP last, position
	BLT next
	RET

TEXT ·placeSmall2NEON(SB), NOSPLIT, $0-24
	SET_UP
	BEGIN0
	BEGIN1

next:
	ADD $1, position
	TEST0
	TEST1
	FINISH0
	FINISH1
	CMP last, position
	BLT next
	RET

TEXT ·placeSmall3NEON(SB), NOSPLIT, $0-24
	SET_UP
	BEGIN0
	BEGIN1
	BEGIN2

next:
	ADD $1, position
	TEST0
	TEST1
	TEST2
	FINISH0
	FINISH1
	FINISH2
	CMP last, position
	BLT next
	RET

TEXT ·placeSmall4NEON(SB), NOSPLIT, $0-24
	SET_UP
	BEGIN0
	BEGIN1
	BEGIN2
	BEGIN3

next:
	ADD $1, position
	TEST0
	TEST1
	TEST2
	TEST3
	FINISH0
	FINISH1
	FINISH2
	FINISH3
	CMP last, position
	BLT next
	RET
