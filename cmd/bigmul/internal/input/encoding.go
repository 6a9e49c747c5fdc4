package input

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"errors"
	"io"
	"unicode/utf16"
	"unicode/utf8"
)

// An encoding is a form of Unicode that is known by its byte-order mark.
type encoding struct {
	mark      string
	unitBytes int // 1 for UTF-8, 2 for UTF-16 and 4 for UTF-32
	order     binary.ByteOrder
}

// encodings lists UTF-32 before UTF-16, because the mark of UTF-16 is the first
// half of the mark of UTF-32.
var encodings = []encoding{
	{"\xEF\xBB\xBF", 1, nil},
	{"\xFF\xFE\x00\x00", 4, binary.LittleEndian},
	{"\x00\x00\xFE\xFF", 4, binary.BigEndian},
	{"\xFF\xFE", 2, binary.LittleEndian},
	{"\xFE\xFF", 2, binary.BigEndian},
}

// decode returns source as UTF-8 without a byte-order mark.
func decode(source io.Reader) io.Reader {
	buffered := bufio.NewReader(source)
	head, err := buffered.Peek(4)
	var rest io.Reader = buffered
	if err != nil {
		// A terminal reports the end of its input only once.
		rest = io.MultiReader(bytes.NewReader(head), failingReader{err})
	}
	for _, e := range encodings {
		if bytes.HasPrefix(head, []byte(e.mark)) {
			_, _ = io.CopyN(io.Discard, rest, int64(len(e.mark))) // already in head
			if e.unitBytes == 1 {
				return rest
			}
			return &wideReader{encoding: e, source: rest}
		}
	}
	return rest
}

// A wideReader turns UTF-16 or UTF-32 into UTF-8. Whatever is damaged becomes
// U+FFFD, which the scanner reports with its place.
type wideReader struct {
	encoding
	source    io.Reader
	err       error // that ended the source
	undecoded bytes.Buffer
	decoded   bytes.Buffer
}

func (w *wideReader) Read(p []byte) (int, error) {
	for w.decoded.Len() == 0 {
		if w.err != nil {
			return 0, w.err
		}
		const blockBytes = 1 << 15
		_, w.err = io.CopyN(&w.undecoded, w.source, blockBytes)

		// A character takes up to four bytes. Fewer wait for the next block, if there is one.
		rest := w.undecoded.Bytes()
		for len(rest) >= 4 || len(rest) > 0 && w.err != nil {
			char, size := w.firstCharacter(rest)
			w.decoded.WriteRune(char)
			rest = rest[size:]
		}
		w.undecoded.Next(w.undecoded.Len() - len(rest))
	}
	return w.decoded.Read(p)
}

// firstCharacter is utf8.DecodeRune for UTF-16 and UTF-32.
func (e encoding) firstCharacter(data []byte) (char rune, size int) {
	switch {
	case len(data) < e.unitBytes:
		return utf8.RuneError, len(data)
	case e.unitBytes == 4:
		char, size = rune(e.order.Uint32(data)), 4
	default:
		char, size = rune(e.order.Uint16(data)), 2
		if utf16.IsSurrogate(char) && len(data) >= 4 {
			if pair := utf16.DecodeRune(char, rune(e.order.Uint16(data[2:]))); pair != utf8.RuneError {
				return pair, 4
			}
		}
	}
	if !utf8.ValidRune(char) {
		char = utf8.RuneError
	}
	return char, size
}

type failingReader struct{ err error }

func (r failingReader) Read([]byte) (int, error) { return 0, r.err }

// UTF-16 is not guessed from its zero bytes: "1\x002\x00" is also two numbers
// as "printf '%s\0'" writes them.
var errZeroByte = errors.New("a zero byte: this is not text, or it is UTF-16 without a byte-order mark; save it as UTF-8")

// fill reads until chunk is full, or up to an error or a zero byte.
func fill(source io.Reader, chunk []byte) (filled int, err error) {
	for filled < len(chunk) && err == nil {
		var n int
		n, err = source.Read(chunk[filled : filled+min(len(chunk)-filled, chunkBytes)])
		if zero := bytes.IndexByte(chunk[filled:filled+n], 0); zero >= 0 {
			return filled + zero, errZeroByte
		}
		filled += n
	}
	return filled, err
}
