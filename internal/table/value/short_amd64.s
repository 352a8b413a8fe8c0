#include "textflag.h"

// The 16 bytes from 16-n on keep the first n bytes of a register.
DATA  keep<>+0(SB)/8, $-1
DATA  keep<>+8(SB)/8, $-1
GLOBL keep<>(SB), RODATA|NOPTR, $32

// SPREAD fills x with four copies of AX.
#define SPREAD(x) \
	MOVQ   AX, x; \
	PSHUFD $0, x, x

// func convertShort(out []float64, text []byte, spans []Span, divisors *[17]float64, mark byte) int
TEXT ·convertShort(SB), NOSPLIT, $0-96
	MOVQ out_base+0(FP), DI
	MOVQ text_base+24(FP), SI
	MOVQ text_len+32(FP), R8
	SUBQ $18, R8               // the last place at which a field may start
	MOVQ spans_base+48(FP), R9
	MOVQ divisors+72(FP), R10
	LEAQ keep<>+16(SB), R11

	// X8 is the mark less '0'. Where there is none, R12 lets nothing pass for it.
	MOVBLZX mark+80(FP), AX
	MOVL    $0xffff, R12
	TESTL   AX, AX
	CMOVLEQ AX, R12
	XORL    $0x30, AX
	IMULL   $0x01010101, AX
	SPREAD(X8)
	MOVL    $0x30303030, AX // '0'
	SPREAD(X9)
	MOVL    $0x76767676, AX // sets the high bit of a byte above 9
	SPREAD(X10)
	MOVL    $0x0a010a01, AX // weights of two digits: 10 and 1
	SPREAD(X11)
	MOVL    $0x00010064, AX // of two pairs: 100 and 1
	SPREAD(X12)
	MOVL    $0x00012710, AX // of two fours: 10000 and 1
	SPREAD(X13)
	XORL    R13, R13        // the row

field:
	CMPQ R13, spans_len+56(FP)
	JGE  done

	// AX is the start and CX the length, both without the minus. DX is -1 if there is one.
	MOVL    (R9)(R13*8), AX
	MOVL    4(R9)(R13*8), CX
	CMPQ    AX, R8
	JGT     done
	MOVBLZX (SI)(AX*1), DX
	XORL    $0x2d, DX
	DECQ    DX
	SARQ    $63, DX
	SUBQ    DX, AX
	SUBQ    AX, CX
	LEAQ    -1(CX), BX
	CMPQ    BX, $15
	JAE     done

	// X0 is the field less '0', and X1 the same from its second byte. Zeros follow.
	MOVOU (SI)(AX*1), X0
	MOVOU 1(SI)(AX*1), X1
	PXOR  X9, X0
	PXOR  X9, X1
	MOVQ  R11, AX
	SUBQ  CX, AX
	MOVOU (AX), X2
	MOVOU 1(AX), X3
	PAND  X2, X0
	PAND  X3, X1

	// AX is the number of digits before the mark. A mark alone is no number.
	MOVO     X0, X2
	PCMPEQB  X8, X2
	PMOVMSKB X2, AX
	ANDL     R12, AX
	BTSL     CX, AX
	BSFL     AX, AX
	ORL      AX, BX
	JZ       done

	// X0 is the digits alone: its own before the mark, and those of X1 from there on.
	NEGQ     AX
	MOVOU    (R11)(AX*1), X2
	PXOR     X1, X0
	PAND     X2, X0
	PXOR     X1, X0
	MOVO     X0, X2
	PADDUSB  X10, X2
	PMOVMSKB X2, BX
	TESTL    BX, BX
	JNZ      done

	// Neighbours are joined into pairs, fours and eights, and BX is all sixteen.
	PMULLW   X11, X0
	PSRLW    $8, X0
	PMADDWL  X12, X0
	PACKSSLW X0, X0
	PMADDWL  X13, X0
	MOVQ     X0, CX
	MOVL     CX, BX
	SHRQ     $32, CX
	IMULQ    $100000000, BX
	ADDQ     CX, BX

	// The sign goes on the whole number, which has no minus zero.
	XORQ     DX, BX
	SUBQ     DX, BX
	XORPS    X0, X0
	CVTSQ2SD BX, X0
	DIVSD    (16*8)(R10)(AX*8), X0
	MOVSD    X0, (DI)(R13*8)
	INCQ     R13
	JMP      field

done:
	MOVQ R13, ret+88(FP)
	RET
