package site_test

import (
	"html"
	"net/http"
	"net/http/httptest"
	"net/url"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/redisds/redisds/examples/explorer/internal/lesson"
	"github.com/redisds/redisds/examples/explorer/internal/site"
)

var handler = site.Handler()

func get(target string) *httptest.ResponseRecorder {
	response := httptest.NewRecorder()
	handler.ServeHTTP(response, httptest.NewRequest(http.MethodGet, target, nil))
	return response
}

func TestEveryLinkStaysOnTheSiteAndWorks(t *testing.T) {
	links := regexp.MustCompile(`(?:href|src|action)="([^"#]*)`)
	seen, queue := map[string]bool{"": true, "/": true}, []string{"/"}
	for ; len(queue) > 0; queue = queue[1:] {
		response := get(queue[0])
		require.Equal(t, http.StatusOK, response.Code, queue[0])
		assert.Contains(t, response.Header().Get("Content-Security-Policy"), "default-src 'none'")
		for _, match := range links.FindAllStringSubmatch(response.Body.String(), -1) {
			if link := html.UnescapeString(match[1]); !seen[link] {
				require.Regexp(t, "^/([a-z]|$)", link)
				seen[link], queue = true, append(queue, link)
			}
		}
	}
	for _, l := range lesson.All() {
		assert.True(t, seen["/"+l.Name], l.Name)
	}
}

func TestATypedOperationReplacesTheLaterSteps(t *testing.T) {
	response := get("/intset?ops=add+1%0D%0Aadd+2%0D%0Aadd+3&step=1&do=add+9")
	require.Equal(t, http.StatusSeeOther, response.Code)
	assert.Equal(t, "/intset?ops=add+1%0Aadd+9&step=2#do", response.Header().Get("Location"))
}

func TestTheServerKeepsNothing(t *testing.T) {
	first := get("/dict?step=5")
	get("/dict?ops=set+other")
	assert.Equal(t, first.Body.String(), get("/dict?step=5").Body.String())
	assert.Empty(t, first.Header().Values("Set-Cookie"))
}

func TestMarkupStaysTextInEveryLesson(t *testing.T) {
	for _, l := range lesson.All() {
		for _, operation := range l.Operations() {
			verb := strings.Fields(operation.Usage)[0]
			query := "?ops=" + url.QueryEscape(verb+" <b>\n"+verb+" 1 <b> <b>\n<b>")
			for _, target := range []string{query + "&step=1", query + "&step=2", "/figure.svg" + query} {
				body := get("/" + l.Name + target).Body.String()
				require.Contains(t, body, "&lt;b&gt;")
				require.NotContains(t, body, "<b>")
			}
		}
	}
}

func TestBadRequestsGetAClearRefusal(t *testing.T) {
	for _, c := range []struct {
		target string
		status int
		want   string
	}{
		{"/nothing", 404, "no lesson at this address"},
		{"/assets/", 404, "no lesson at this address"},
		{"/sds?step=99", 400, "from 0 to 8"},
		{"/sds?step=-1", 400, "from 0 to 8"},
		{"/sds/figure.svg?step=x", 400, "from 0 to 8"},
		{"/sds?ops=%zz", 400, "damaged"},
		{"/sds?ops=new+%ff", 400, "UTF-8"},
		{"/sds?ops=" + strings.Repeat("clear%0A", 50) + "&do=clear", 400, "at most 50 operations, and these are 51"},
		{"/sds?ops=new+" + strings.Repeat("x", 2000), 400, "2000 bytes in all"},
		{"/sds?ops=" + strings.Repeat("x", 100_000), 414, "too long"},
	} {
		response := get(c.target)
		assert.Equal(t, c.status, response.Code, c.want)
		assert.Contains(t, response.Body.String(), c.want)
	}
}

func TestTheLongestScriptFitsInAnAddress(t *testing.T) {
	ops := "new " + strings.Repeat("&", lesson.MaxScriptBytes-4)
	assert.Equal(t, http.StatusOK, get("/sds?step=1&ops="+url.QueryEscape(ops)).Code)
}
