#include "textflag.h"

// SPREAD fills x with the low byte of AX.
#define SPREAD(x) \
	IMULL  $0x01010101, AX; \
	MOVQ   AX, x;           \
	PSHUFD $0, x, x

// QUARTER stores 16 bits at an offset from DI, for the bytes of x that equal those of sought.
#define QUARTER(x, sought, offset) \
	MOVO     x, X4;      \
	PCMPEQB  sought, X4; \
	PMOVMSKB X4, AX;     \
	MOVW     AX, (offset)(DI)

// FIND stores a mask at an offset from DI, for the bytes of X0 to X3 that equal those of sought.
#define FIND(sought, offset) \
	QUARTER(X0, sought, offset);   \
	QUARTER(X1, sought, offset+2); \
	QUARTER(X2, sought, offset+4); \
	QUARTER(X3, sought, offset+6)

// func delimiterMasks(masks []blockMasks, text []byte, separator, lineEnd byte)
TEXT ·delimiterMasks(SB), NOSPLIT, $0-50
	MOVQ    masks_base+0(FP), DI
	MOVQ    masks_len+8(FP), CX
	MOVQ    text_base+24(FP), SI
	MOVBLZX separator+48(FP), AX
	SPREAD(X5)
	MOVBLZX lineEnd+49(FP), AX
	SPREAD(X6)
	MOVL    $0x22, AX // a quote
	SPREAD(X7)

block:
	DECQ  CX
	JS    done
	MOVOU (SI), X0
	MOVOU 16(SI), X1
	MOVOU 32(SI), X2
	MOVOU 48(SI), X3
	FIND(X5, 0)
	FIND(X6, 8)
	FIND(X7, 16)
	ADDQ  $64, SI
	ADDQ  $24, DI
	JMP   block

done:
	RET
