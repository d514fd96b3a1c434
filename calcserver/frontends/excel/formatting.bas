' Written by "calcserver install excel". Calcular formats its results through these routines.
' Lists are separated by blanks and numbers have a decimal point, whatever the regional settings.
Option Explicit
Option Private Module

' A colour below zero means none.
Public Sub CsFormat(ByVal sheet As Object, ByVal addresses As String, ByVal code As String, _
        ByVal alignment As Long, ByVal indent As Long, ByVal fontName As String, ByVal fontSize As Double, _
        ByVal isBold As Boolean, ByVal ink As Long, ByVal fill As Long, ByVal rule As Long)
    Dim item As Variant
    For Each item In Split(addresses)
        With sheet.Range(item)
            .NumberFormat = code
            .HorizontalAlignment = alignment
            .IndentLevel = indent
            .VerticalAlignment = xlCenter
            .WrapText = True
            .Font.Name = fontName
            .Font.Size = fontSize
            .Font.Bold = isBold
            .Font.Color = ink
            If fill < 0 Then .Interior.Pattern = xlNone Else .Interior.Color = fill
            DrawRule .Borders(xlEdgeBottom), rule
            If .Rows.Count > 1 Then DrawRule .Borders(xlInsideHorizontal), rule
        End With
    Next item
End Sub

Private Sub DrawRule(ByVal edge As Object, ByVal rule As Long)
    If rule < 0 Then
        edge.LineStyle = xlNone
    Else
        edge.LineStyle = xlContinuous
        edge.Weight = xlThin
        edge.Color = rule
    End If
End Sub

Public Sub CsMerge(ByVal sheet As Object, ByVal addresses As String)
    Dim item As Variant
    For Each item In Split(addresses)
        sheet.Range(item).Merge True
    Next item
End Sub

' Each span is "first:last=points"; a hidden row has no points.
Public Function CsHeights(ByVal sheet As Object, ByVal firstRow As Long, ByVal lastRow As Long) As String
    Dim spans() As String, i As Long
    ReDim spans(lastRow - firstRow)
    For i = firstRow To lastRow
        spans(i - firstRow) = i & ":" & i & "=" & Trim$(Str$(sheet.Rows(i).RowHeight))
    Next i
    CsHeights = Join(spans)
End Function

Public Sub CsSetHeights(ByVal sheet As Object, ByVal spans As String)
    Dim item As Variant, parts As Variant
    For Each item In Split(spans)
        parts = Split(item, "=")
        With sheet.Range(parts(0)).EntireRow
            .Hidden = (Val(parts(1)) = 0)
            If Val(parts(1)) > 0 Then .RowHeight = Val(parts(1))
        End With
    Next item
End Sub

' Excel cannot always list them, as when there is no printer; then the old ones stay.
Public Function CsManualBreaks(ByVal sheet As Object) As String
    Dim i As Long, found As String
    On Error GoTo finish
    For i = 1 To sheet.HPageBreaks.Count
        If sheet.HPageBreaks(i).Type = xlPageBreakManual Then
            found = found & " " & sheet.HPageBreaks(i).Location.Row
        End If
    Next i
finish:
    CsManualBreaks = found
End Function
