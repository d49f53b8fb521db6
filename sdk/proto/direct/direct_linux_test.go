package direct

import (
	"bytes"
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/hh/hh/sdk/proto"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func listen(t *testing.T) (path string, accept func() *Conn) {
	t.Helper()
	dir, err := os.MkdirTemp(proto.SocketRoot(), "") //nolint:usetesting // the test's own folder may have too long a path
	must(t, err)
	t.Cleanup(func() { os.RemoveAll(dir) })
	path = filepath.Join(dir, "direct")
	accept, err = Listen(path)
	must(t, err)
	return path, accept
}

func connect(t *testing.T) (host Stream[proto.PlayRequest, proto.PlayResponse], plugin Stream[proto.PlayResponse, proto.PlayRequest]) {
	t.Helper()
	path, accept := listen(t)
	var err error
	plugin.Conn, err = Dial(path)
	must(t, err)
	host.Conn, host.Call, plugin.Call = accept(), Play, Play
	t.Cleanup(func() { host.Conn.Close(); plugin.Conn.Close() })
	return host, plugin
}

func TestAPluginMayDecline(t *testing.T) {
	path, accept := listen(t)
	if accept() != nil {
		t.Error("accepted a connection that nobody made")
	}
	if _, err := Dial(path); err == nil {
		t.Error("connected after the offer had ended")
	}
}

func TestSessionsFollowEachOther(t *testing.T) {
	host, plugin := connect(t)
	sizes := []int{0, 1, 4091, 4092, 3 * keptSize, 7, 300_000}
	script := func(size int) []byte { return bytes.Repeat([]byte("script!"), size)[:size] }
	go func() {
		for range 2 {
			for _, size := range sizes {
				_ = host.Send(&proto.PlayRequest{Script: script(size)})
			}
			time.Sleep(10 * briefly) // so that the reader must wait the long way too
			_ = host.CloseSend()
		}
	}()
	for range 2 {
		if call, err := plugin.Conn.Next(); call != Play || err != nil {
			t.Fatalf("the session began with call %d, error %v", call, err)
		}
		for _, size := range sizes {
			request, err := plugin.Recv()
			must(t, err)
			if !bytes.Equal(request.Script, script(size)) {
				t.Fatalf("a script of %d bytes arrived changed, with %d", size, len(request.Script))
			}
		}
		if _, err := plugin.Recv(); !errors.Is(err, io.EOF) {
			t.Fatalf("the session ended with %v", err)
		}
	}
}

// The bytes are those of docs/protocol.md.
func TestFramesOnTheWire(t *testing.T) {
	host, plugin := connect(t)
	must(t, host.Send(&proto.PlayRequest{Script: []byte{2, 0, 0}}))
	must(t, host.CloseSend())
	want := []byte{1, 5, 0, 0, 0, 0x1a, 3, 2, 0, 0, 0, 0, 0, 0, 0}
	got := make([]byte, len(want))
	if _, err := io.ReadFull(plugin.Conn.socket, got); err != nil || !bytes.Equal(got, want) {
		t.Errorf("got % x (%v), want % x", got, err, want)
	}
}

func TestBadFramesAreErrorsAndNotTheEndOfASession(t *testing.T) {
	for _, c := range []struct{ name, bytes, says string }{
		{"nothing", "", "closed"},
		{"half a header", "\x01\x00", "closed"},
		{"a false size", "\x01\x00\x00\x00\x70abc", "closed"},
		{"too large", "\x01\xff\xff\xff\xff", "4294967295 bytes"},
		{"another call", "\x02\x00\x00\x00\x00", "call 2"},
		{"an end with a message", "\x00\x01\x00\x00\x00a", "call 0"},
		{"no protobuf", "\x01\x01\x00\x00\x00\xff", "invalid"},
	} {
		host, plugin := connect(t)
		_, err := plugin.Conn.socket.Write([]byte(c.bytes))
		must(t, errors.Join(err, plugin.Conn.Close()))
		if _, err := host.Recv(); err == nil || errors.Is(err, io.EOF) || !strings.Contains(err.Error(), c.says) {
			t.Errorf("%s: got %v, want an error with %q", c.name, err, c.says)
		}
		if size := cap(host.Conn.received); size > keptSize {
			t.Errorf("%s: took a buffer of %d bytes", c.name, size)
		}
	}
}

func TestCloseEndsAWait(t *testing.T) {
	for name, wait := range map[string]func(Stream[proto.PlayRequest, proto.PlayResponse]) error{
		"receiving": func(s Stream[proto.PlayRequest, proto.PlayResponse]) error { _, err := s.Recv(); return err },
		"idling":    func(s Stream[proto.PlayRequest, proto.PlayResponse]) error { _, err := s.Conn.Next(); return err },
		"sending": func(s Stream[proto.PlayRequest, proto.PlayResponse]) error {
			return s.Send(&proto.PlayRequest{Script: make([]byte, 32<<20)})
		},
	} {
		host, _ := connect(t)
		time.AfterFunc(10*briefly, func() { host.Conn.Close() })
		if err := wait(host); err == nil || errors.Is(err, io.EOF) {
			t.Errorf("%s ended with %v", name, err)
		}
	}
}

// Frames of both kinds follow each other without a pause, and then in turns, so each way is taken at every kind of moment.
func TestFramesKeepTheirOrderBetweenSocketAndMailbox(t *testing.T) {
	const frames = 4000
	host, plugin := connect(t)
	script := func(i int) []byte {
		return bytes.Repeat([]byte{byte(i), byte(i >> 8)}, []int{1, 30, 2012, 2020, 5}[i%5])
	}
	go func() {
		for i := range frames {
			if _ = host.Send(&proto.PlayRequest{Script: script(i)}); i%7 > 2 {
				_, _ = host.Recv()
			}
		}
	}()
	for i := range frames {
		request, err := plugin.Recv()
		if must(t, err); !bytes.Equal(request.Script, script(i)) {
			t.Fatalf("in place of frame %d came one that starts with % x", i, request.Script[:2])
		}
		if i%7 > 2 {
			must(t, plugin.Send(new(proto.PlayResponse)))
		}
	}
}

func TestAMailboxIsUsedOnlyByAReceiverThatHasReadAll(t *testing.T) {
	host, plugin := connect(t)
	sender, box := host.Conn.socket, plugin.Conn.socket.(*mailedSocket).in
	write := func(text string) {
		_, err := sender.Write([]byte(text))
		must(t, err)
	}
	write("first")
	box.state.Store(watching(0))
	if write("second"); box.state.Load() != watching(0) {
		t.Error("a frame overtook the one in the socket")
	}
	box.state.Store(watching(11))
	if write("third"); box.state.Load() != holding(5) || string(box.frame[:5]) != "third" {
		t.Error("a frame did not take the mailbox")
	}
}

func TestEitherSideMayKnowNothingOfMailboxes(t *testing.T) {
	for _, plain := range []int{0, 1} {
		host, plugin := connect(t)
		conn := []*Conn{host.Conn, plugin.Conn}[plain]
		mailed := conn.socket.(*mailedSocket)
		mailed.out.joined.Store(0)
		conn.socket = mailed.socket
		for range 10 {
			must(t, host.Send(&proto.PlayRequest{Script: []byte{1}}))
			_, err := plugin.Recv()
			must(t, errors.Join(err, plugin.Send(new(proto.PlayResponse))))
			_, err = host.Recv()
			must(t, err)
		}
	}
}

func TestTheNextFrameDoesNotOverwriteABorrowedOne(t *testing.T) {
	host, plugin := connect(t)
	plugin.Borrow = true
	scripts := [][]byte{bytes.Repeat([]byte("a"), 1500), bytes.Repeat([]byte("b"), 1500)}
	for _, script := range scripts {
		must(t, host.Send(&proto.PlayRequest{Script: script}))
	}
	for _, want := range scripts {
		request, err := plugin.Recv()
		if must(t, err); !bytes.Equal(request.Script, want) {
			t.Errorf("got %.10s..., want %.10s...", request.Script, want)
		}
	}
}
