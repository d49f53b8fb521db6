package solve

import "testing"

func TestParsePicture(t *testing.T) {
	const element = `<svg xmlns="http://www.w3.org/2000/svg" width="10.5px" height="20"><svg/></svg>`
	if p, err := parsePicture("<?xml version=\"1.0\"?>\n<!-- a plugin's -->\n" + element + "\n"); p != (picture{element, 11, 20}) || err != nil {
		t.Errorf("got %+v, %v", p, err)
	}
	for _, document := range []string{"", "<html/>", `<svg width="100%" height="2"/>`, `<svg width="1" height="2"><g></svg>`} {
		if _, err := parsePicture(document); err == nil {
			t.Errorf("%q is accepted", document)
		}
	}
}
