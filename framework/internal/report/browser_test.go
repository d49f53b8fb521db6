package report

import (
	"context"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/chromedp/cdproto/log"
	"github.com/chromedp/cdproto/network"
	"github.com/chromedp/cdproto/runtime"
	"github.com/chromedp/chromedp"
)

func browser(t *testing.T) context.Context {
	t.Helper()
	names := []string{"chromium", "chromium-browser", "google-chrome"}
	found := slices.IndexFunc(names, func(name string) bool {
		_, err := exec.LookPath(name)
		return err == nil
	})
	if found < 0 {
		t.Skip("needs Chromium or Chrome on PATH")
	}
	options := append(chromedp.DefaultExecAllocatorOptions[:],
		chromedp.ExecPath(names[found]), chromedp.DisableGPU, chromedp.WSURLReadTimeout(time.Minute),
		chromedp.Flag("disable-quic", true), chromedp.Flag("disable-component-update", true))
	if os.Geteuid() == 0 {
		options = append(options, chromedp.NoSandbox)
	}
	ctx, cancel := context.WithTimeout(context.Background(), 3*time.Minute)
	t.Cleanup(cancel)
	ctx, cancel = chromedp.NewExecAllocator(ctx, options...)
	t.Cleanup(cancel)
	ctx, cancel = chromedp.NewContext(ctx)
	t.Cleanup(cancel)
	return ctx
}

func TestPageInABrowser(t *testing.T) {
	t.Parallel()
	ctx := browser(t)
	path := filepath.ToSlash(filepath.Join(write(t, awkwardStudy()), "report.html"))
	address := (&url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(path, "/")}).String()

	var mu sync.Mutex
	var requests, messages []string
	err := chromedp.Listen(ctx, func(event any) {
		mu.Lock()
		defer mu.Unlock()
		switch event := event.(type) {
		case *network.EventRequestWillBeSent:
			requests = append(requests, event.Request.URL)
		case *log.EventEntryAdded:
			messages = append(messages, event.Entry.Text)
		case *runtime.EventConsoleAPICalled, *runtime.EventExceptionThrown:
			messages = append(messages, "a script ran")
		}
	})
	if err != nil {
		t.Fatal(err)
	}
	if err := chromedp.Do(ctx, chromedp.EmulateViewport(360, 800), chromedp.Navigate(address)); err != nil {
		t.Fatal(err)
	}
	page, err := chromedp.Run(ctx, chromedp.Evaluate[struct {
		Cells, Labels, Lanes, Clipped []string
		Injected, Overflow            int
	}](`{
		const all = selector => [...document.querySelectorAll(selector)], texts = list => list.map(e => e.textContent);
		const clipped = e => {
			const text = e.getBoundingClientRect(), figure = e.ownerSVGElement.getBoundingClientRect();
			return text.left < figure.left || text.right > figure.right || text.top < figure.top || text.bottom > figure.bottom;
		};
		({
			Cells: texts(all("td")),
			Labels: texts(all("svg text")),
			Lanes: texts([...all("svg").at(-1).querySelectorAll("text")]),
			Clipped: texts(all("svg text").filter(clipped)),
			Injected: all("script, img").length,
			Overflow: document.documentElement.scrollWidth - innerWidth,
		})
	}`))
	if err != nil {
		t.Fatal(err)
	}

	for _, name := range awkward {
		if !slices.Contains(page.Cells, name) || !slices.Contains(page.Labels, name) {
			t.Errorf("the variant %q is not shown as text in both tables and figures", name)
		}
	}
	if !slices.Contains(page.Lanes, "<script>") {
		t.Errorf("the instance <script> is not among %q", page.Lanes)
	}
	if page.Injected > 0 {
		t.Errorf("names became %d elements", page.Injected)
	}
	if page.Overflow > 0 || len(page.Clipped) > 0 {
		t.Errorf("on a phone the page is %d pixels too wide, and figures cut off %q", page.Overflow, page.Clipped)
	}
	mu.Lock()
	defer mu.Unlock()
	if !slices.Equal(requests, []string{address}) {
		t.Errorf("requests are %q, want only the page", requests)
	}
	if len(messages) > 0 {
		t.Errorf("the console holds %q", messages)
	}
}
