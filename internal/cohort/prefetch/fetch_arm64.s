#include "textflag.h"

// func fetch(pointers unsafe.Pointer, count int)
TEXT ·fetch(SB), NOSPLIT, $0-16
	MOVD pointers+0(FP), R0
	MOVD count+8(FP), R1
	B    test

next:
	MOVD.P 8(R0), R2
	PRFM   (R2), PLDL1KEEP

test:
	SUBS $1, R1
	BGE  next
	RET
