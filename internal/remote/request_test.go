package remote

import (
	"net/http"
	"path/filepath"
	"testing"
	"testing/synctest"
	"time"
)

func TestRetryAfter(t *testing.T) {
	for header, want := range map[string]time.Duration{"7": 7 * time.Second, "soon": 0} {
		if pause := retryAfter(header); pause != want {
			t.Errorf("%q gives %v, not %v", header, pause, want)
		}
	}
	inTwoDays := time.Now().Add(48 * time.Hour).UTC().Format(http.TimeFormat)
	if pause := retryAfter(inTwoDays); pause < 24*time.Hour {
		t.Errorf("a date gives %v", pause)
	}
}

func TestAServerHasItsRest(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		// With a key that cannot be read, an attempt takes its turn and sends nothing.
		c, err := NewClient(Server{
			URL:            "http://localhost",
			KeyFile:        filepath.Join(t.TempDir(), "missing"),
			KeyHeader:      "Key",
			RequestsAtOnce: 1,
			Rest:           time.Second,
		})
		if err != nil {
			t.Fatal(err)
		}
		start := time.Now()
		for range 3 {
			_, _ = c.Ask(t.Context(), Request{})
		}
		if took := time.Since(start); took != 2*time.Second {
			t.Errorf("three requests took %v of the test's own clock", took)
		}
		time.Sleep(time.Second)
	})
}
