package remote

import (
	"cmp"
	"encoding/base64"
	"net/url"
	"slices"
	"strconv"
	"strings"
	"unicode"
)

// Redact gives an error as one short line. What a server says may repeat the request, so keys are struck out.
func (c *Client) Redact(err error) string {
	text := err.Error()
	for _, secret := range c.secrets() {
		quoted := strings.Trim(strconv.Quote(secret), `"`)
		for _, spelling := range []string{secret, url.QueryEscape(secret), quoted} {
			text = strings.ReplaceAll(text, spelling, "***")
		}
	}
	const mostRunes = 400
	printable := []rune(strings.Join(strings.FieldsFunc(text, unicode.IsControl), " "))
	return string(printable[:min(len(printable), mostRunes)])
}

// secrets lists all in the server's settings that may be a key. The longest come
// first, so that striking out one leaves no part of another.
func (c *Client) secrets() []string {
	key, _ := c.server.key()
	// Of "Bearer abc", a server may repeat the last word alone.
	secrets := []string{key, key[strings.LastIndex(key, " ")+1:]}
	if user := c.address.User; user != nil {
		password, _ := user.Password()
		basicAuth := base64.StdEncoding.EncodeToString([]byte(user.Username() + ":" + password))
		secrets = append(secrets, cmp.Or(password, user.Username()), basicAuth)
	}
	for part := range strings.SplitSeq(c.address.RawQuery, "&") {
		_, value, _ := strings.Cut(part, "=")
		unescaped, _ := url.QueryUnescape(value)
		secrets = append(secrets, value, unescaped)
	}
	// Anything shorter is no key, and would be struck out of other words.
	const shortest = 4
	slices.SortFunc(secrets, func(a, b string) int { return len(b) - len(a) })
	return slices.DeleteFunc(secrets, func(secret string) bool { return len(secret) < shortest })
}
