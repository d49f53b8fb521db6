package proto

import (
	"encoding/binary"
	"math/bits"
	"slices"
)

// AppendNumber appends n to a script or its answers, as a zigzag varint.
func AppendNumber(b []byte, n int) []byte {
	if uint(n) < 64 {
		return append(b, byte(n<<1))
	}
	return binary.AppendVarint(b, int64(n))
}

// AppendNumbers appends each of the numbers as [AppendNumber] does.
func AppendNumbers(b []byte, numbers ...int) []byte {
	for _, n := range numbers {
		b = AppendNumber(b, n)
	}
	return b
}

// DecodeNumbers appends the numbers of a script or its answers to dst. It
// reports false if b is malformed.
func DecodeNumbers(dst []int, b []byte) ([]int, bool) {
	at, most := len(dst), len(b)
	if cap(dst)-at < most {
		most = CountNumbers(b) // Large numbers would leave most of the new memory unused.
	}
	dst = slices.Grow(dst, most)[:at+most]
	for i := 0; i < len(b); at++ {
		// Most numbers are small and not negative, and then eight bytes are eight numbers.
		for ; i+8 <= len(b); i, at = i+8, at+8 {
			word := binary.LittleEndian.Uint64(b[i:])
			if word&0x8181818181818181 != 0 {
				break
			}
			word >>= 1
			eight := (*[8]int)(dst[at:])
			eight[0], eight[1], eight[2], eight[3] = int(byte(word)), int(byte(word>>8)), int(byte(word>>16)), int(byte(word>>24))
			eight[4], eight[5], eight[6], eight[7] = int(byte(word>>32)), int(byte(word>>40)), int(byte(word>>48)), int(word>>56)
		}
		if i == len(b) {
			break
		}
		if c := int(b[i]); c < 0x80 {
			dst[at] = c>>1 ^ -(c & 1)
			i++
			continue
		}
		n, size := binary.Varint(b[i:])
		if size <= 0 {
			return dst[:at], false
		}
		dst[at] = int(n)
		i += size
	}
	return dst[:at], true
}

// CountNumbers returns how many numbers end in b.
func CountNumbers(b []byte) (n int) {
	// A byte ends a number unless its top bit is set.
	for ; len(b) >= 8; b = b[8:] {
		n += bits.OnesCount64(^binary.LittleEndian.Uint64(b) & 0x8080808080808080)
	}
	for _, c := range b {
		n += int(^c >> 7)
	}
	return n
}

// SkipNumbers returns how many bytes the first n numbers of b take. It reports false
// if b has fewer.
func SkipNumbers(b []byte, n int) (size int, ok bool) {
	// A byte ends a number unless its top bit is set.
	for ; n >= 8 && size+8 <= len(b); size += 8 {
		n -= bits.OnesCount64(^binary.LittleEndian.Uint64(b[size:]) & 0x8080808080808080)
	}
	if uint(n) < 8 && size+8 <= len(b) && binary.LittleEndian.Uint64(b[size:])&0x8080808080808080&(1<<(8*n)-1) == 0 {
		return size + n, true // a loop over these few would end in a mispredicted branch
	}
	for ; n > 0 && size < len(b); size++ {
		n -= int(^b[size] >> 7)
	}
	return size, n == 0
}

// Convert copies numbers between the int of the SDK and the int64 of messages.
func Convert[To, From int | int64](numbers []From) []To {
	if len(numbers) == 0 {
		return nil
	}
	return AppendConverted(make([]To, 0, len(numbers)), numbers)
}

// AppendConverted is like [Convert], but appends the numbers to dst.
func AppendConverted[To, From int | int64](dst []To, numbers []From) []To {
	dst = slices.Grow(dst, len(numbers))
	added := dst[len(dst):][:len(numbers)]
	for i, n := range numbers {
		added[i] = To(n)
	}
	return dst[:len(dst)+len(numbers)]
}
