package model

import (
	"fmt"
	"time"
)

// FormatClock writes a time counted from midnight as 08:30, or as 08:30:15 if
// it has seconds. Hours run on past 24.
func FormatClock(t time.Duration) string {
	seconds := int64(t.Round(time.Second) / time.Second)
	if seconds%60 == 0 {
		return fmt.Sprintf("%02d:%02d", seconds/3600, seconds/60%60)
	}
	return fmt.Sprintf("%02d:%02d:%02d", seconds/3600, seconds/60%60, seconds%60)
}
