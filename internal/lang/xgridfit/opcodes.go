package xgridfit

import "sort"

type opcode uint8

const (
	opSVTCA     opcode = 0x00
	opSPVTCA    opcode = 0x02
	opSFVTCA    opcode = 0x04
	opSPVTL     opcode = 0x06
	opSFVTL     opcode = 0x08
	opSPVFS     opcode = 0x0A
	opSFVFS     opcode = 0x0B
	opGPV       opcode = 0x0C
	opGFV       opcode = 0x0D
	opSFVTPV    opcode = 0x0E
	opISECT     opcode = 0x0F
	opSRP0      opcode = 0x10
	opSRP1      opcode = 0x11
	opSRP2      opcode = 0x12
	opSZP0      opcode = 0x13
	opSZP1      opcode = 0x14
	opSZP2      opcode = 0x15
	opSZPS      opcode = 0x16
	opSLOOP     opcode = 0x17
	opRTG       opcode = 0x18
	opRTHG      opcode = 0x19
	opSMD       opcode = 0x1A
	opELSE      opcode = 0x1B
	opSCVTCI    opcode = 0x1D
	opSSWCI     opcode = 0x1E
	opSSW       opcode = 0x1F
	opDUP       opcode = 0x20
	opPOP       opcode = 0x21
	opCLEAR     opcode = 0x22
	opSWAP      opcode = 0x23
	opDEPTH     opcode = 0x24
	opCINDEX    opcode = 0x25
	opMINDEX    opcode = 0x26
	opALIGNPTS  opcode = 0x27
	opUTP       opcode = 0x29
	opCALL      opcode = 0x2B
	opMDAP      opcode = 0x2E
	opIUP       opcode = 0x30
	opSHP       opcode = 0x32
	opSHC       opcode = 0x34
	opSHZ       opcode = 0x36
	opSHPIX     opcode = 0x38
	opIP        opcode = 0x39
	opMSIRP     opcode = 0x3A
	opALIGNRP   opcode = 0x3C
	opRTDG      opcode = 0x3D
	opMIAP      opcode = 0x3E
	opWS        opcode = 0x42
	opRS        opcode = 0x43
	opWCVTP     opcode = 0x44
	opRCVT      opcode = 0x45
	opGC        opcode = 0x46
	opSCFS      opcode = 0x48
	opMD        opcode = 0x49
	opMPPEM     opcode = 0x4B
	opMPS       opcode = 0x4C
	opFLIPON    opcode = 0x4D
	opFLIPOFF   opcode = 0x4E
	opLT        opcode = 0x50
	opLTEQ      opcode = 0x51
	opGT        opcode = 0x52
	opGTEQ      opcode = 0x53
	opEQ        opcode = 0x54
	opNEQ       opcode = 0x55
	opODD       opcode = 0x56
	opEVEN      opcode = 0x57
	opIF        opcode = 0x58
	opEIF       opcode = 0x59
	opAND       opcode = 0x5A
	opOR        opcode = 0x5B
	opNOT       opcode = 0x5C
	opDELTAP1   opcode = 0x5D
	opSDB       opcode = 0x5E
	opSDS       opcode = 0x5F
	opADD       opcode = 0x60
	opSUB       opcode = 0x61
	opDIV       opcode = 0x62
	opMUL       opcode = 0x63
	opABS       opcode = 0x64
	opNEG       opcode = 0x65
	opFLOOR     opcode = 0x66
	opCEILING   opcode = 0x67
	opROUND     opcode = 0x68
	opNROUND    opcode = 0x6C
	opWCVTF     opcode = 0x70
	opDELTAP2   opcode = 0x71
	opDELTAP3   opcode = 0x72
	opDELTAC1   opcode = 0x73
	opDELTAC2   opcode = 0x74
	opDELTAC3   opcode = 0x75
	opSROUND    opcode = 0x76
	opS45ROUND  opcode = 0x77
	opROFF      opcode = 0x7A
	opRUTG      opcode = 0x7C
	opRDTG      opcode = 0x7D
	opFLIPPT    opcode = 0x80
	opFLIPRGON  opcode = 0x81
	opFLIPRGOFF opcode = 0x82
	opSCANCTRL  opcode = 0x85
	opSDPVTL    opcode = 0x86
	opGETINFO   opcode = 0x88
	opROLL      opcode = 0x8A
	opMAX       opcode = 0x8B
	opMIN       opcode = 0x8C
	opSCANTYPE  opcode = 0x8D
	opINSTCTRL  opcode = 0x8E
	opMDRP      opcode = 0xC0
	opMIRP      opcode = 0xE0

	opFDEF   opcode = 0x2C
	opENDF   opcode = 0x2D
	opNPUSHB opcode = 0x40
	opNPUSHW opcode = 0x41
	opPUSHB  opcode = 0xB0
	opPUSHW  opcode = 0xB8
)

// An operation is a family of opcodes that differ in their modifier bits.
// Pops leaves out the operands whose number is set at run time.
type operation struct {
	name               string
	code               opcode
	pops, pushes, bits int
}

// operations is in the order of the codes. It lacks jumps and definitions, which
// would make the limits in maxp unknowable.
var operations = [...]operation{
	{"SVTCA", opSVTCA, 0, 0, 1},
	{"SPVTCA", opSPVTCA, 0, 0, 1},
	{"SFVTCA", opSFVTCA, 0, 0, 1},
	{"SPVTL", opSPVTL, 2, 0, 1},
	{"SFVTL", opSFVTL, 2, 0, 1},
	{"SPVFS", opSPVFS, 2, 0, 0},
	{"SFVFS", opSFVFS, 2, 0, 0},
	{"GPV", opGPV, 0, 2, 0},
	{"GFV", opGFV, 0, 2, 0},
	{"SFVTPV", opSFVTPV, 0, 0, 0},
	{"ISECT", opISECT, 5, 0, 0},
	{"SRP0", opSRP0, 1, 0, 0},
	{"SRP1", opSRP1, 1, 0, 0},
	{"SRP2", opSRP2, 1, 0, 0},
	{"SZP0", opSZP0, 1, 0, 0},
	{"SZP1", opSZP1, 1, 0, 0},
	{"SZP2", opSZP2, 1, 0, 0},
	{"SZPS", opSZPS, 1, 0, 0},
	{"SLOOP", opSLOOP, 1, 0, 0},
	{"RTG", opRTG, 0, 0, 0},
	{"RTHG", opRTHG, 0, 0, 0},
	{"SMD", opSMD, 1, 0, 0},
	{"ELSE", opELSE, 0, 0, 0},
	{"SCVTCI", opSCVTCI, 1, 0, 0},
	{"SSWCI", opSSWCI, 1, 0, 0},
	{"SSW", opSSW, 1, 0, 0},
	{"DUP", opDUP, 1, 2, 0},
	{"POP", opPOP, 1, 0, 0},
	{"CLEAR", opCLEAR, 0, 0, 0},
	{"SWAP", opSWAP, 2, 2, 0},
	{"DEPTH", opDEPTH, 0, 1, 0},
	{"CINDEX", opCINDEX, 1, 1, 0},
	{"MINDEX", opMINDEX, 1, 0, 0},
	{"ALIGNPTS", opALIGNPTS, 2, 0, 0},
	{"UTP", opUTP, 1, 0, 0},
	{"CALL", opCALL, 1, 0, 0},
	{"MDAP", opMDAP, 1, 0, 1},
	{"IUP", opIUP, 0, 0, 1},
	{"SHP", opSHP, 0, 0, 1},
	{"SHC", opSHC, 1, 0, 1},
	{"SHZ", opSHZ, 1, 0, 1},
	{"SHPIX", opSHPIX, 1, 0, 0},
	{"IP", opIP, 0, 0, 0},
	{"MSIRP", opMSIRP, 2, 0, 1},
	{"ALIGNRP", opALIGNRP, 0, 0, 0},
	{"RTDG", opRTDG, 0, 0, 0},
	{"MIAP", opMIAP, 2, 0, 1},
	{"WS", opWS, 2, 0, 0},
	{"RS", opRS, 1, 1, 0},
	{"WCVTP", opWCVTP, 2, 0, 0},
	{"RCVT", opRCVT, 1, 1, 0},
	{"GC", opGC, 1, 1, 1},
	{"SCFS", opSCFS, 2, 0, 0},
	{"MD", opMD, 2, 1, 1},
	{"MPPEM", opMPPEM, 0, 1, 0},
	{"MPS", opMPS, 0, 1, 0},
	{"FLIPON", opFLIPON, 0, 0, 0},
	{"FLIPOFF", opFLIPOFF, 0, 0, 0},
	{"LT", opLT, 2, 1, 0},
	{"LTEQ", opLTEQ, 2, 1, 0},
	{"GT", opGT, 2, 1, 0},
	{"GTEQ", opGTEQ, 2, 1, 0},
	{"EQ", opEQ, 2, 1, 0},
	{"NEQ", opNEQ, 2, 1, 0},
	{"ODD", opODD, 1, 1, 0},
	{"EVEN", opEVEN, 1, 1, 0},
	{"IF", opIF, 1, 0, 0},
	{"EIF", opEIF, 0, 0, 0},
	{"AND", opAND, 2, 1, 0},
	{"OR", opOR, 2, 1, 0},
	{"NOT", opNOT, 1, 1, 0},
	{"DELTAP1", opDELTAP1, 1, 0, 0},
	{"SDB", opSDB, 1, 0, 0},
	{"SDS", opSDS, 1, 0, 0},
	{"ADD", opADD, 2, 1, 0},
	{"SUB", opSUB, 2, 1, 0},
	{"DIV", opDIV, 2, 1, 0},
	{"MUL", opMUL, 2, 1, 0},
	{"ABS", opABS, 1, 1, 0},
	{"NEG", opNEG, 1, 1, 0},
	{"FLOOR", opFLOOR, 1, 1, 0},
	{"CEILING", opCEILING, 1, 1, 0},
	{"ROUND", opROUND, 1, 1, 2},
	{"NROUND", opNROUND, 1, 1, 2},
	{"WCVTF", opWCVTF, 2, 0, 0},
	{"DELTAP2", opDELTAP2, 1, 0, 0},
	{"DELTAP3", opDELTAP3, 1, 0, 0},
	{"DELTAC1", opDELTAC1, 1, 0, 0},
	{"DELTAC2", opDELTAC2, 1, 0, 0},
	{"DELTAC3", opDELTAC3, 1, 0, 0},
	{"SROUND", opSROUND, 1, 0, 0},
	{"S45ROUND", opS45ROUND, 1, 0, 0},
	{"ROFF", opROFF, 0, 0, 0},
	{"RUTG", opRUTG, 0, 0, 0},
	{"RDTG", opRDTG, 0, 0, 0},
	{"FLIPPT", opFLIPPT, 0, 0, 0},
	{"FLIPRGON", opFLIPRGON, 2, 0, 0},
	{"FLIPRGOFF", opFLIPRGOFF, 2, 0, 0},
	{"SCANCTRL", opSCANCTRL, 1, 0, 0},
	{"SDPVTL", opSDPVTL, 2, 0, 1},
	{"GETINFO", opGETINFO, 1, 1, 0},
	{"ROLL", opROLL, 3, 3, 0},
	{"MAX", opMAX, 2, 1, 0},
	{"MIN", opMIN, 2, 1, 0},
	{"SCANTYPE", opSCANTYPE, 1, 0, 0},
	{"INSTCTRL", opINSTCTRL, 2, 0, 0},
	{"MDRP", opMDRP, 1, 0, 5},
	{"MIRP", opMIRP, 2, 0, 5},
}

func (o opcode) operation() *operation {
	return &operations[sort.Search(len(operations), func(i int) bool { return operations[i].code > o })-1]
}

func bit(set bool, value opcode) opcode {
	if set {
		return value
	}
	return 0
}
