using Lane.Tui.Screen;
using Lane.Tui.Widgets;

namespace Lane.Tests.Tui;

public class TextBoxTests
{
    [Theory]
    [InlineData("ae\u0301👨‍👩‍👧", "backspace", "ae\u0301|")]
    [InlineData("ae\u0301🎉", "left left delete", "a|🎉")]
    [InlineData("one two  ", "ctrl-w", "one |")]
    [InlineData("ui, api, ", "ctrl-w", "ui, |")]
    [InlineData("one two", "home ctrl-right ctrl-k", "one|")]
    [InlineData("one\ntwo", "ctrl-u ctrl-u", "one|")]
    [InlineData("日本語\nab", "up", "日本|語\nab")]
    [InlineData("abc\nd", "up end down newline", "abc\nd\n|")]
    [InlineData("", "backspace delete left right up down ctrl-w ctrl-u ctrl-k ctrl-left ctrl-right", "|")]
    public void Keys_EditWholeCharacters(string text, string keys, string expected)
    {
        var box = new TextBox(text, isMultiline: true);

        Array.ForEach(keys.Split(' '), name => box.Press(new(name)));

        Assert.Equal(expected, box.Text.Insert(box.Cursor, "|"));
    }

    [Fact]
    public void Paste_IntoOneLine_KeepsEveryWord()
    {
        var box = new TextBox("", isMultiline: false);

        box.Press(new(Key.Paste, "one\ntwo\n"));

        Assert.Equal("one two", box.Text);
    }

    [Theory]
    [InlineData("", "", 0, 0)]
    [InlineData("one two three", "one two |three", 5, 1)]
    [InlineData("日本語日本語", "日本語日|本語", 4, 1)]
    [InlineData("a\n\n", "a||", 0, 2)]
    public void LayOut_WrapsByCells_AndFindsTheCursor(string text, string rows, int x, int y)
    {
        var laidOut = new TextBox(text, isMultiline: true).LayOut(10);

        Assert.Equal((rows, x, y), (string.Join('|', laidOut.Rows), laidOut.X, laidOut.Y));
    }
}
