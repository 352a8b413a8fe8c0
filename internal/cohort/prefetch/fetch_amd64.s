#include "textflag.h"

// func fetch(pointers unsafe.Pointer, count int)
TEXT ·fetch(SB), NOSPLIT, $0-16
	MOVQ pointers+0(FP), SI
	MOVQ count+8(FP), CX
	JMP  test

next:
	MOVQ       (SI), AX
	PREFETCHT0 (AX)
	ADDQ       $8, SI

test:
	DECQ CX
	JGE  next
	RET
