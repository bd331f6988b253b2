package remote

import (
	"net/http"
	"testing"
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
