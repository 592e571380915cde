namespace Sheen.Web;

/// <summary>The page of <c>sheen masking</c>: the regions, a matrix of who hides whom, and a map of each stem.</summary>
internal sealed class MaskingPage(StemMasking masking)
{
    private const int MapColumns = 160;
    private const int HeatLevels = 8;
    private const double LowestHz = 40;
    private const int MostListed = 12;

    private IEnumerable<int> Stems => Enumerable.Range(0, masking.Names.Count);

    public string ToPage()
    {
        string title = $"Masking between {masking.Names.Count} stems";
        Html[] items = [.. masking.Regions.Select(Item)];
        Html rest = items.Length <= MostListed ? default : Html.Of($"""
            <details><summary>{items.Length - MostListed} more</summary>
            <ol class="findings">{Html.Join(items[MostListed..])}</ol></details>
            """);
        return Html.Page($"Sheen: {title}", Html.Join(
            Html.Of($"<header><p class=\"eyebrow\">Sheen masking report</p><h1>{title}</h1></header>"),
            Html.Section(
                "What is hidden", "Worst first, with the share of the whole stem's loudness that is lost there.",
                items.Length == 0 ? Html.Of($"<p class=\"lead\">No stem hides much of another.</p>")
                    : Html.Of($"<ol class=\"findings\">{Html.Join(items.Take(MostListed))}</ol>{rest}")),
            Html.Section(
                "Who hides whom", "The percentage of each row's loudness that each column hides, slight masking included.", Matrix()),
            Html.Section(
                "Where and when",
                "Grey is where a stem plays and can be heard. Colour is how far it lies under the masking threshold of the others.",
                MixCharts.MaskingScale("Just hidden", "Hidden by 20 dB"), Html.Columns(Stems.Select(Map))),
            Html.Of($"""
                <footer>After Parker and Fenton's equations 2 and 3, with MPEG-1 Psychoacoustic Model II. The stems are heard in mono,
                so what is panned apart is hidden less than shown.</footer>
                """)));
    }

    private static Html Item(HiddenRegion region, int index) => Html.Of($"""
        <li><b class="number">{index + 1}</b><a href="#stem{region.Stem}">{region.Text}</a>
        <span class="kind">{Math.Max(1, 100 * region.Share):0} %</span></li>
        """);

    private Html Matrix()
    {
        IEnumerable<Html> heads = Stems.Select(by => Html.Of($"<th scope=\"col\"><span>{masking.Names[by]}</span></th>"));
        IEnumerable<Html> rows = Stems.Select(stem => Html.Of($"""
            <tr><th scope="row">{masking.Names[stem]}</th>{Html.Join(Stems.Select(by => Cell(stem, by)))}
            <td class="total">{100 * Stems.Sum(by => masking.Share(stem, by)):0}</td></tr>
            """));
        return Html.Of($"""
            <div class="scroll"><table class="matrix{(masking.Names.Count > 6 ? " many" : "")}">
            <tr><th scope="col">hidden by →</th>{Html.Join(heads)}<th scope="col"><span>all</span></th></tr>{Html.Join(rows)}</table></div>
            """);

        Html Cell(int stem, int by)
        {
            double share = masking.Share(stem, by);
            return stem == by ? Html.Of($"<td class=\"self\"></td>")
                : share < 0.005 ? Html.Of($"<td class=\"muted\">·</td>")
                : Html.Of($"<td class=\"heat h{Math.Min(HeatLevels - 1, (int)(share * HeatLevels))}\"><b>{100 * share:0}</b></td>");
        }
    }

    private Html Map(int stem)
    {
        StemMap map = masking.Maps[stem];
        string title = masking.Names[stem] + (masking.IsSilent[stem] ? " (silent)" : map.TotalLoudness == 0 ? " (too quiet to hear)" : "");
        Axis frequency = Axis.Frequency(LowestHz, CriticalBandMasking.EdgeHz(StemMap.Bands));
        var chart = new Chart(title, Axis.Time(masking.Seconds), frequency) { Height = 190 };
        int step = Math.Max(1, (int)Math.Ceiling((double)map.Columns / MapColumns));
        chart.Cells(
            (map.Columns + step - 1) / step, column => column * step * map.ColumnSeconds, StemMap.Bands, CriticalBandMasking.EdgeHz, Fill);
        foreach (var (index, region) in masking.Regions.Index().Where(entry => entry.Item.Stem == stem))
        {
            chart.Mark(region.StartSeconds, region.EndSeconds, region.LowHz, region.HighHz, $"{index + 1} {masking.Names[region.By]}");
        }

        return Html.Of($"<div id=\"stem{stem}\">{chart.ToHtml()}</div>");

        string? Fill(int cell, int band)
        {
            int[] columns = [.. Enumerable.Range(cell * step, Math.Min(step, map.Columns - (cell * step)))];
            double loudness = columns.Sum(column => map.Loudness(column, band)), hidden = columns.Sum(column => map.Hidden(column, band));
            double depth = columns.Sum(column => map.Depth(column, band)) / hidden / CriticalBandMasking.DeepestDb;
            return loudness == 0 ? null : hidden < loudness / 2 ? "heard"
                : $"h{Math.Min(HeatLevels - 1, 1 + (int)(depth * (HeatLevels - 1)))}";
        }
    }
}
