namespace Sheen.Cli;

/// <summary>Labelled sentences for people. They are wrapped to the terminal, where a table would cut them short.</summary>
internal sealed class SentenceList(Destination destination)
{
    public void Heading(string text) => destination.WriteLine(Styled("1", Terminal.Printable(text)));

    public void Items(IReadOnlyList<(string Label, string Text)> items)
    {
        foreach (var (label, text) in items)
        {
            Wrapped($"  {label.PadRight(items.Max(item => item.Label.Length))}  ", text, style: null);
        }
    }

    public void Notes(IEnumerable<string> notes)
    {
        foreach (string note in notes)
        {
            Wrapped("  ", $"({note})", style: "2");
        }
    }

    private void Wrapped(string lead, string text, string? style)
    {
        string line = "";
        foreach (string word in Terminal.Printable(text).Split(' '))
        {
            if (line.Length > 0 && lead.Length + Terminal.Cells(line) + 1 + Terminal.Cells(word) > destination.Width)
            {
                destination.WriteLine(lead + Styled(style, line));
                (lead, line) = (new string(' ', lead.Length), "");
            }

            line += line.Length > 0 ? $" {word}" : word;
        }

        destination.WriteLine(lead + Styled(style, line));
    }

    private string Styled(string? style, string text) => destination.HasColour && style is not null ? $"\e[{style}m{text}\e[0m" : text;
}
