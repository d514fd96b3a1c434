' Written by "calcserver install libreoffice".
Option Explicit

Const OBJECT_TYPE = 9
Const RECORD_NAME = "$record_name"
Const FUNCTION_PREFIXES = "$function_prefixes"
Global gCalcserverScript As Object

Function CalcserverCall(functionName As String, arguments)
    Dim given(), reply, i As Long
    On Error GoTo failed
    If UBound(arguments) >= 0 Then ReDim given(UBound(arguments))
    For i = 0 To UBound(arguments)
        If VarType(arguments(i)) = OBJECT_TYPE Then
            given(i) = Calculated(arguments(i).CellRange)
        Else
            given(i) = arguments(i)
        End If
    Next
    reply = Bridge("call").Value.invoke(Array(functionName, given), Array(), Array())
    If IsArray(reply) Then CalcserverCall = AsGrid(reply) Else CalcserverCall = reply
    Exit Function
failed:
    ' Calc shows a NaN as an error. An unhandled fault would leave 0 or nothing in the cell.
    CalcserverCall = Val("NaN")
End Function

' Calc trusts the saved results, which are mere zeros in a workbook that a script wrote.
Sub CalcserverLoaded(loading)
    Dim document, wasModified As Boolean
    On Error GoTo finish
    document = loading.Source
    If Not document.supportsService("com.sun.star.sheet.SpreadsheetDocument") Then Exit Sub
    If document.NamedRanges.hasByName(RECORD_NAME) Or Not CallsCalcserver(document) Then Exit Sub
    wasModified = document.isModified()
    document.calculateAll()
    document.setModified(wasModified)
finish:
End Sub

Private Function CallsCalcserver(document) As Boolean
    Dim sheet, search
    For Each sheet In document.Sheets
        search = sheet.createSearchDescriptor()
        search.SearchRegularExpression = True
        search.SearchString = "^\{?=.*\b(" & FUNCTION_PREFIXES & ")_\w+\("
        If Not IsNull(sheet.findFirst(search)) Then CallsCalcserver = True
    Next
End Function

' A query makes Calc work out the range's own formulas now, rather than from inside Python.
Private Function Calculated(cells)
    cells.queryFormulaCells(com.sun.star.sheet.FormulaResult.VALUE)
    Calculated = cells
End Function

Private Function Press(action As String)
    Dim document
    On Error Resume Next
    document = ThisComponent
    On Error GoTo 0
    Press = Bridge("press").Value.invoke(Array(action, document), Array(), Array())
End Function

Private Function AsGrid(rows)
    Dim cells, r As Long, c As Long
    Dim grid(UBound(rows), UBound(rows(0)))
    For r = 0 To UBound(rows)
        cells = rows(r)
        For c = 0 To UBound(cells)
            grid(r, c) = cells(c)
        Next
    Next
    AsGrid = grid
End Function

' The script comes in a new box each time: LibreOffice crashes when one Basic object's method is
' called again before it has returned, as happens when a macro makes cells recalculate.
Private Function Bridge(entry As String)
    Dim box As New com.sun.star.beans.NamedValue
    If entry = "call" Then
        If IsNull(gCalcserverScript) Then gCalcserverScript = FindScript(entry)
        box.Value = gCalcserverScript
    Else
        box.Value = FindScript(entry)
    End If
    Bridge = box
End Function

Private Function FindScript(entry As String)
    Dim factory
    factory = CreateUnoService("com.sun.star.script.provider.MasterScriptProviderFactory")
    FindScript = factory.createScriptProvider("").getScript( _
        "vnd.sun.star.script:calcserver|entry.py$" & entry & "?language=Python&location=user")
End Function
