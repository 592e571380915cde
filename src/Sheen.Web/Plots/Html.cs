using System.Globalization;
using System.Net;
using System.Runtime.CompilerServices;
using System.Security.Cryptography;
using System.Text;

namespace Sheen.Web;

/// <summary>
/// Markup that is safe to put in a page. <see cref="Of"/> escapes every value that is not itself <see cref="Html"/>, so a file's name can
/// only ever be text.
/// </summary>
internal readonly struct Html
{
    private readonly string? markup;

    private Html(string markup) => this.markup = markup;

    public static Html Of(Builder template) => new(template.ToString());

    public static Html Join(params IEnumerable<Html> parts) => new(string.Concat(parts));

    /// <summary>A number for people: with a true minus sign, and a dash for none.</summary>
    public static string Number(double? value, int decimals, bool signed = false) => value is double number
        ? ((signed && Math.Round(number, decimals) > 0 ? "+" : "") + (Math.Round(number, decimals) + 0.0).ToString(
            $"N{decimals}", CultureInfo.InvariantCulture))
            .Replace('-', '−')
        : "–";

    /// <summary>A whole page that needs no network.</summary>
    /// <param name="title">Its title.</param>
    /// <param name="body">Its content.</param>
    /// <param name="script">The resource of the only script that may run, which may play files beside the page.</param>
    public static string Page(string title, Html body, string? script = null)
    {
        string? code = script is null ? null : Resource(script);
        string allowed = code is null ? ""
            : $"; media-src 'self' file:; script-src 'sha256-{Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(code)))}'";
        return Of($"""
            <!doctype html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:{allowed}">
            <link rel="icon" href="data:,">
            <title>{title}</title>
            <style>{new Html(Resource("Plots/page.css"))}</style>
            </head>
            <body><main>
            {body}
            </main>{(code is null ? default : new Html($"<script type=\"module\">{code}</script>"))}</body>
            </html>

            """).ToString();
    }

    /// <summary>A titled part of a page, with a line on how to read it.</summary>
    public static Html Section(string heading, string caption, params IEnumerable<Html> content) =>
        Of($"<section><h2>{heading}</h2><p class=\"caption\">{caption}</p>{Join(content)}</section>\n");

    /// <summary>Side by side where there is room.</summary>
    public static Html Columns(params IEnumerable<Html> content) => Of($"<div class=\"columns\">{Join(content)}</div>");

    public override string ToString() => markup ?? "";

    /// <summary>With the line ends that a browser gives it before it checks a script's hash.</summary>
    private static string Resource(string name)
    {
        using var reader = new StreamReader(typeof(Html).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd().ReplaceLineEndings("\n");
    }

    [InterpolatedStringHandler]
    public readonly struct Builder(int literalLength, int formattedCount)
    {
        private readonly StringBuilder text = new(literalLength + (8 * formattedCount));

        public void AppendLiteral(string literal) => text.Append(literal);

        public void AppendFormatted(Html value) => text.Append(value.markup);

        public void AppendFormatted<T>(T value, string? format = null) => text.Append(
            WebUtility.HtmlEncode(
                value is IFormattable formattable ? formattable.ToString(format, CultureInfo.InvariantCulture) : value?.ToString()));

        public override string ToString() => text.ToString();
    }
}
